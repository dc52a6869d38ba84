import { useLayoutEffect, useState } from 'preact/hooks';

const OVERSCAN = 8;

export interface VisibleRows {
  /** The indexes to render: from `start` up to, not including, `end`. */
  start: number;
  end: number;
  /** How many rows fit. */
  page: number;
  width: number;
}

/** Rows of one height need no measuring, so the cost does not depend on `count`. */
export function useVisibleRows(
  scroller: { readonly current: HTMLElement | null },
  count: number,
  rowHeight: number,
): VisibleRows {
  const [top, setTop] = useState(0);
  const [page, setPage] = useState(0);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const element = scroller.current!;
    const measure = (): void => {
      setTop(Math.floor(element.scrollTop / rowHeight));
      setPage(Math.floor(element.clientHeight / rowHeight));
      setWidth(element.clientWidth);
    };
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    element.addEventListener('scroll', measure);
    measure();
    return () => {
      observer.disconnect();
      element.removeEventListener('scroll', measure);
    };
  }, [scroller, rowHeight]);
  const first = Math.min(top, count - page);
  return { start: Math.max(0, first - OVERSCAN), end: Math.min(count, first + page + OVERSCAN), page, width };
}
