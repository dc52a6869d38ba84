import './levels.css';
import { Fragment, type JSX } from 'preact';
import { useState } from 'preact/hooks';
import { type KeyId, NONE, type ViewRecord } from '../../core/history/model.ts';
import type { LevelKey } from '../../core/query/level-keys.ts';
import { type Level, levelsAt } from '../../core/query/levels.ts';
import type { Provider } from '../../core/query/provider.ts';
import { counted } from '../../core/text/numbers.ts';
import { plainText } from '../../core/text/parts.ts';
import { mountParts, providerName } from '../../core/text/provider-text.ts';
import { formatPath } from '../../core/value/diff.ts';
import { EmptyState } from '../controls/empty-state.tsx';
import { LinkedText } from '../controls/linked-text.tsx';
import { SourceLink } from '../controls/source-link.tsx';
import { usePanel } from '../model/panel-model.ts';
import { keyFilterOf } from './entries.ts';
import { FilterHint, LibraryKeysButton } from './filter-hint.tsx';
import { Cell, OpenedCell } from './level-cell.tsx';
import { firstChoice, KeyChoice } from './level-key-choice.tsx';
import { PickedHint } from './picked-hint.tsx';

function LevelHeading({ place }: { place: Provider }): JSX.Element {
  const [name, mount] = [providerName(place), mountParts(place)];
  return (
    // A screen reader repeats a row's heading for each cell, so that is kept to the name.
    <th scope="row" aria-label={plainText(name)}>
      <p>
        <LinkedText parts={name} /> <SourceLink line={place.line} library={place.library} />
      </p>
      {mount.length > 0 && (
        <p class="level-mount">
          <LinkedText parts={mount} />
        </p>
      )}
    </th>
  );
}

function ColumnHeading({ column: { key, path, read } }: { column: LevelKey }): JSX.Element {
  const { keys } = usePanel();
  return (
    <th scope="col">
      <div>
        {read && <span class="reader-mark" title="This view reads it" />}
        <button
          type="button"
          class="subject code clipped"
          title={`Show the reach of ${keys.label(key)}`}
          aria-pressed={keys.reach.value?.key === key}
          onClick={() => keys.toggleReach(key)}
        >
          {keys.label(key)}
          {formatPath(path)}
        </button>
      </div>
    </th>
  );
}

/** Each run of levels that change nothing is one group; any other level, and the view's own, stands alone. */
function groupLevels(levels: readonly Level[]): Level[][] {
  const groups: Level[][] = [];
  for (const level of levels) {
    const joins = level.isQuiet && level !== levels.at(-1) && groups.at(-1)?.[0]!.isQuiet;
    if (joins) groups.at(-1)!.push(level);
    else groups.push([level]);
  }
  return groups;
}

export function LevelsTab({ view }: { view: ViewRecord }): JSX.Element {
  const model = usePanel();
  const { session, selection, keys, outline } = model;
  const [unfolded, setUnfolded] = useState<readonly number[]>([]);
  const [opened, setOpened] = useState<readonly string[]>([]);
  const [showsAll, setShowsAll] = useState(false);
  const [chosen, setChosen] = useState<readonly KeyId[]>([]);
  const folds = outline.foldsLibrary.value;
  const {
    keys: all,
    columns,
    levels,
    folded,
    filtered,
  } = levelsAt(session, selection.picked.value ?? view, {
    filter: keyFilterOf(model),
    foldsViews: folds,
    foldsKeys: folds && !showsAll,
    isPinned: (key) => keys.isPinned(key),
    choose: (found) => (found.some(({ key }) => chosen.includes(key)) ? chosen : firstChoice(found)),
  });
  const libraryKeys = <LibraryKeysButton count={folded} onShow={() => setShowsAll(true)} />;
  if (columns.length === 0) {
    return filtered > 0 ? (
      <EmptyState title="The filter hides every context">Clear it to see the levels.</EmptyState>
    ) : (
      <EmptyState
        title={
          folded > 0 ? 'Only libraries provide contexts above this view' : 'No context is provided above this view'
        }
      >
        {folded > 0 ? libraryKeys : 'Choose a view below a provider.'}
      </EmptyState>
    );
  }

  const row = (level: Level, heading: JSX.Element): JSX.Element => {
    const isLast = level === levels.at(-1);
    const id = `${level.place?.holder} ${level.place?.isOverride} ${level.isQuiet}`;
    const cells = level.cells.map((cell, i) => ({ cell, column: columns[i]!, id: `${id} ${columns[i]!.key}` }));
    const toggle = (it: string): void =>
      setOpened(opened.includes(it) ? opened.filter((other) => other !== it) : [...opened, it]);
    return (
      <Fragment key={id}>
        <tr aria-current={isLast || undefined} data-quiet={level.isQuiet || undefined}>
          {heading}
          {cells.map((it) => (
            <Cell
              key={it.id}
              cell={it.cell}
              colour={keys.colour(it.column.key)}
              isLast={isLast}
              isOpen={opened.includes(it.id)}
              onToggle={() => toggle(it.id)}
            />
          ))}
        </tr>
        {cells
          .filter((it) => opened.includes(it.id))
          .map(({ id: key, cell, column }) => (
            <tr key={key} class="opened">
              <td colSpan={columns.length + 1} style={{ '--hue': keys.colour(column.key) }}>
                <OpenedCell name={keys.label(column.key) + formatPath(column.path)} cell={cell} />
              </td>
            </tr>
          ))}
      </Fragment>
    );
  };
  const rowsOf = (group: Level[]): JSX.Element[] => {
    const id = group[0]!.place?.holder ?? NONE;
    if (group.length === 1 || unfolded.includes(id))
      return group.map((it) => row(it, it.place ? <LevelHeading place={it.place} /> : <th scope="row">default</th>));
    const unfold = (
      <th scope="row">
        <button
          type="button"
          class="link muted"
          title="Show these levels, which change nothing"
          aria-expanded={false}
          onClick={() => setUnfolded([...unfolded, id])}
        >
          ⋯ {counted(group.length, 'level')}
        </button>
      </th>
    );
    return [row(group[0]!, unfold)];
  };
  return (
    <>
      <PickedHint />
      <KeyChoice keys={all} chosen={columns.map(({ key }) => key)} onChoose={setChosen} />
      <table class="matrix levels" aria-label="Levels">
        <thead>
          <tr>
            <th scope="col">Level</th>
            {columns.map((column) => (
              <ColumnHeading key={column.key} column={column} />
            ))}
          </tr>
        </thead>
        <tbody>{groupLevels(levels).flatMap(rowsOf)}</tbody>
      </table>
      {libraryKeys}
      <FilterHint hidden={filtered} />
    </>
  );
}
