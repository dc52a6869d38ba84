import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { listRowKey } from '../controls/list-row.ts';
import { FindOffer } from '../find/find-offer.tsx';
import { useVisibleRows } from '../controls/use-visible-rows.ts';
import { usePanel } from '../model/panel-model.ts';
import { EventRow, rowElementId } from './event-row.tsx';
import { canHide } from './hidden-rows.ts';
import { indexAtStep, type Row, rowKey } from './rows.ts';
import { useTimeline } from './timeline-model.ts';

const ROW_HEIGHT = 20;

function scrollToRow(list: HTMLElement, index: number): void {
  if (index < 0) return;
  const top = index * ROW_HEIGHT;
  list.scrollTop = Math.min(top, Math.max(list.scrollTop, top + ROW_HEIGHT - list.clientHeight));
}

/** A row that is out of sight goes to the middle, where what came before and after it can be seen. */
function centreRow(list: HTMLElement, index: number): void {
  const offset = index * ROW_HEIGHT - list.scrollTop;
  if (index < 0 || (offset >= 0 && offset + ROW_HEIGHT <= list.clientHeight)) return;
  list.scrollTop = (index + 0.5) * ROW_HEIGHT - list.clientHeight / 2;
}

function parentIndex(rows: readonly Row[], index: number): number {
  return rows.findLastIndex((row, i) => i < index && row.level < rows[index]!.level);
}

function Hint(): JSX.Element {
  const { session, filter } = usePanel();
  const advice =
    filter.current.value.terms.length > 0
      ? 'No event matches the filter.'
      : !session.hasApp
        ? 'No events.'
        : session.status.paused
          ? 'Recording is paused.'
          : 'No events yet. Use the app, and each change appears here with its cause.';
  return (
    <div class="timeline-hint">
      <p class="muted">{advice}</p>
      <FindOffer />
    </div>
  );
}

export function EventList(): JSX.Element {
  const { session } = usePanel();
  const timeline = useTimeline();
  const { travel, section, list } = timeline;
  const rows = timeline.rows.value;
  const { start, end, page } = useVisibleRows(list, rows.length, ROW_HEIGHT);
  const selected = timeline.selectedIndex.value;
  const selectedRow = rows[selected];
  const { step } = travel;
  const isLive = session.status.mode === 'live' && step === session.history.last;
  const isAtSelection =
    selectedRow?.section.id === section.id && Math.max(selectedRow.step, section.history.first) === step;
  const current = useMemo(
    () => (isLive ? -1 : isAtSelection ? selected : indexAtStep(rows, section, step)),
    [rows, section.id, step, isLive, isAtSelection, selected],
  );

  // Like a console, the list follows new events until the user scrolls up or selects one.
  const follows = useRef(true);
  useLayoutEffect(() => {
    if (isLive && follows.current && selected < 0) list.current!.scrollTop = list.current!.scrollHeight;
  }, [rows, isLive, page]);
  useLayoutEffect(() => (isAtSelection ? undefined : centreRow(list.current!, current)), [step, section.id, isLive]);
  useLayoutEffect(() => scrollToRow(list.current!, selected), [timeline.selected.value, page]);
  useLayoutEffect(() => {
    if (!isLive) return;
    follows.current = true;
    if (!isAtSelection) timeline.selected.value = undefined;
  }, [session.status.mode]);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const last = rows.length - 1;
    const at = selected >= 0 ? selected : current >= 0 ? current : last + 1;
    const row = rows[at];
    const moves: Record<string, number> = {
      ArrowUp: at - 1,
      ArrowDown: at + 1,
      PageUp: at - page,
      PageDown: at + page,
      Home: 0,
      End: last,
    };
    const { key } = event;
    if (key in moves) timeline.choose(rows[Math.max(0, Math.min(last, moves[key]!))]!);
    else if (key === 'Escape' && timeline.selected.value) timeline.closeDetails();
    else if (!row) return;
    else if (key === 'Enter' || key === ' ') timeline.toggle(row);
    else if (key === 'Delete' && canHide(row)) timeline.hideLike(row);
    else if (key === 'ArrowRight' && row.isOpen) timeline.choose(rows[at + 1]!);
    else if (key === 'ArrowRight') timeline.toggle(row, true);
    else if (key === 'ArrowLeft' && row.isOpen) timeline.toggle(row, false);
    else if (key === 'ArrowLeft') timeline.choose(rows[parentIndex(rows, at)] ?? row);
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  return (
    <div class="event-pane">
      <div
        ref={list}
        class="event-list"
        role="treegrid"
        tabIndex={0}
        aria-label="Events"
        aria-rowcount={rows.length}
        aria-activedescendant={
          selectedRow && selected >= start && selected < end ? rowElementId(selectedRow) : undefined
        }
        onKeyDown={onKeyDown}
        onScroll={({ currentTarget: { scrollTop, clientHeight, scrollHeight } }) =>
          (follows.current = scrollTop + clientHeight > scrollHeight - ROW_HEIGHT * 2)
        }
      >
        <div role="rowgroup" style={{ height: `${rows.length * ROW_HEIGHT}px`, paddingTop: `${start * ROW_HEIGHT}px` }}>
          {rows.slice(start, end).map((row, i) => (
            <EventRow
              key={listRowKey(start + i, rowKey(row))}
              row={row}
              index={start + i}
              isSelected={start + i === selected}
              isCurrent={start + i === current}
              shownStep={row.section.id === section.id ? step : Infinity}
            />
          ))}
        </div>
      </div>
      {rows.every(({ type, section: it }) => type === 'start' && it.id === section.id) &&
        timeline.hiddenCount.value === 0 &&
        session.client.glimpseOf === undefined && <Hint />}
    </div>
  );
}
