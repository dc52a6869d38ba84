import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';
import { NONE, type ViewRecord } from '../../core/history/model.ts';
import type { Rows } from '../../core/outline/rows.ts';
import { listRowKey } from '../controls/list-row.ts';
import { useVisibleRows } from '../controls/use-visible-rows.ts';
import { type PanelModel, usePanel } from '../model/panel-model.ts';
import { settingsOfRow } from './row-settings.ts';
import { type Rail, ROW_HEIGHT, TreeRow } from './tree-row.tsx';

/** Kept free below the last row, and below a row that is scrolled into sight. */
const MARGIN = 4;
const MAX_INDENT = 12;
const MIN_INDENT = 4;
/** The part of the pane's width that indentation may take. */
const INDENT_SHARE = 0.5;

/** Deep trees indent less, and past that slide left, so that names stay in sight. Gives each depth's offset. */
function indentation({ depths, maxDepth }: Rows, start: number, end: number, width: number): (depth: number) => number {
  const room = width * INDENT_SHARE;
  const indent = Math.max(MIN_INDENT, Math.min(MAX_INDENT, Math.floor(room / maxDepth)));
  const visible = depths.slice(start, end);
  const slide = Math.max(0, Math.min(Math.min(...visible), Math.max(...visible) - Math.floor(room / indent)));
  return (depth) => Math.min((depth - slide) * indent, width * 0.7);
}

/** Makes a function that gives the rails beside a row: a coloured vertical line for each ancestor that sets a key. */
function railFinder(model: PanelModel, rows: Rows, offsetOf: (depth: number) => number): (index: number) => Rail[] {
  const { keys } = model;
  const { tree } = model.session;
  const viewAt = (index: number): ViewRecord => tree.views.get(rows.ids[index]!)!;
  const known = new Map<number, Rail[]>([[-1, []]]);
  const railsBelow = (index: number, above: Rail[]): Rail[] => {
    const view = viewAt(index);
    const passing =
      view.kind === 'isolated' ? above.filter(({ key }) => tree.keys.get(key)?.kind === 'context') : above;
    const { provides, overrides } = settingsOfRow(model, view);
    const set = [...provides, ...overrides];
    const { key } = set.find((it) => it.key === keys.reach.value?.key) ?? set[0] ?? {};
    const offset = offsetOf(rows.depths[index]!);
    if (key === undefined || offset < 0) return passing;
    return [...passing.filter((rail) => rail.offset !== offset), { key, offset }];
  };
  return (index) => {
    const unknown: number[] = [];
    let at = rows.parents[index]!;
    for (; !known.has(at); at = rows.parents[at]!) unknown.push(at);
    let rails = known.get(at)!;
    for (const row of unknown.reverse()) known.set(row, (rails = railsBelow(row, rails)));
    return rails;
  };
}

export function TreeList({ rows }: { rows: Rows }): JSX.Element {
  const model = usePanel();
  const { session, selection, outline } = model;
  const { ids, parents } = rows;
  const scroller = useRef<HTMLDivElement>(null);
  const { start, end, page, width } = useVisibleRows(scroller, ids.length, ROW_HEIGHT);
  const selected = ids.indexOf(selection.view.value?.id ?? NONE);
  const isFiltered = outline.matches.value !== undefined;

  const isCollapsed = (index: number): boolean => !isFiltered && outline.collapsed.value.has(ids[index]!);
  const hasChildren = (index: number): boolean => parents[index + 1] === index;

  const reveal = (): void => {
    const element = scroller.current!;
    const top = selected * ROW_HEIGHT;
    const { scrollTop, clientHeight } = element;
    const nearest = Math.max(top + ROW_HEIGHT + MARGIN - clientHeight, Math.min(top, scrollTop));
    if (selected >= 0)
      element.scrollTop = Math.abs(nearest - scrollTop) > 2 * ROW_HEIGHT ? top - clientHeight / 2 : nearest;
  };
  // Only a new choice, filter, fold or size scrolls: the app's own changes must not pull the tree from under the user.
  const reasons = [selection.bookmark.value, selected >= 0, model.filter.current.value, outline.foldsLibrary.value];
  useLayoutEffect(reveal, [...reasons, page]);
  // Rows also fold away as source maps arrive. A selected row that was in sight then stays so.
  const wasInSight = useRef(false);
  useLayoutEffect(() => {
    if (wasInSight.current) reveal();
  }, [session.named.value]);
  useLayoutEffect(() => {
    const offset = selected * ROW_HEIGHT - scroller.current!.scrollTop;
    wasInSight.current = offset >= 0 && offset < page * ROW_HEIGHT;
  });
  useEffect(() => () => session.highlight(NONE), [session]);

  const moveTo = (index: number): void => {
    const id = ids[Math.max(0, Math.min(ids.length - 1, index))]!;
    selection.select(id);
    session.highlight(id);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key } = event;
    const moves: Record<string, number> = {
      ArrowDown: selected + 1,
      ArrowUp: selected - 1,
      PageDown: selected + page,
      PageUp: selected - page,
      Home: 0,
      End: ids.length,
    };
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (Object.hasOwn(moves, key)) moveTo(moves[key]!);
    else if (selected < 0) return;
    else if (key === 'ArrowRight' && isCollapsed(selected)) outline.setCollapsed(ids[selected]!, false);
    else if (key === 'ArrowRight' && hasChildren(selected)) moveTo(selected + 1);
    else if (key === 'ArrowLeft' && hasChildren(selected) && !isFiltered) outline.setCollapsed(ids[selected]!, true);
    else if (key === 'ArrowLeft' && parents[selected]! >= 0) moveTo(parents[selected]!);
    else if (key === 'Enter') document.querySelector<HTMLElement>('.details [role=tab][aria-selected=true]')?.focus();
    else return;
    event.preventDefault();
  };

  const offsetOf = indentation(rows, start, end, width);
  const railsAt = railFinder(model, rows, offsetOf);
  return (
    <div
      ref={scroller}
      class="tree"
      role="tree"
      tabIndex={0}
      aria-label="Views"
      aria-activedescendant={selected >= start && selected < end ? `view-${ids[selected]}` : undefined}
      onKeyDown={onKeyDown}
      onPointerLeave={() => session.highlight(NONE)}
      onBlur={() => session.highlight(NONE)}
    >
      <div
        role="presentation"
        style={{ height: `${ids.length * ROW_HEIGHT + MARGIN}px`, paddingTop: `${start * ROW_HEIGHT}px` }}
      >
        {ids.slice(start, end).map((id, i) => {
          const index = start + i;
          return (
            <TreeRow
              key={listRowKey(index, id)}
              view={session.tree.views.get(id)!}
              level={rows.depths[index]! + 1}
              offset={offsetOf(rows.depths[index]!)}
              rails={railsAt(index)}
              isSelected={index === selected}
              isExpanded={isCollapsed(index) ? false : hasChildren(index) || undefined}
              isFiltered={isFiltered}
            />
          );
        })}
      </div>
    </div>
  );
}
