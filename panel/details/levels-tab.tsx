import './tables.css';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { counted } from '../../core/causes/cause-line.ts';
import { environmentOf } from '../../core/environment/environment.ts';
import { placementOf, sitesBehindView } from '../../core/environment/owners.ts';
import { LIBRARYS, standingOfEntry, usersFirst } from '../../core/environment/users-first.ts';
import { changesNothing, joinLevels, type Level, type LevelCell, levelsOf } from '../../core/environment/levels.ts';
import { type KeyRecord, NONE, type ViewRecord } from '../../core/history/model.ts';
import { viewName } from '../../core/history/names.ts';
import { isLibraryView } from '../../core/outline/rows.ts';
import { EmptyState } from '../controls/empty-state.tsx';
import { ProviderLink, ViewLink } from '../controls/view-link.tsx';
import { usePanel } from '../model/panel-model.ts';
import { ValuePreview } from '../value/value-preview.tsx';
import { filterEntries } from './entries.ts';

function Cell({ record, cell, isLast }: { record: KeyRecord; cell: LevelCell; isLast: boolean }): JSX.Element {
  const { how, value, shadowed } = cell;
  return (
    <td data-how={how} data-shadowed={shadowed || undefined} style={{ '--hue': usePanel().keys.colour(record.id) }}>
      <div>
        {(how !== 'inherited' || isLast) && <ValuePreview value={value} width={30} />}{' '}
        <span class={how === 'override' || how === 'reset' ? 'overridden' : 'visually-hidden'}>{how}</span>
        {shadowed && how !== 'inherited' && <span class="visually-hidden">, shadowed</span>}
      </div>
    </td>
  );
}

/** A level inside a library goes by the element that the user wrote. */
function LevelName({ view }: { view: ViewRecord }): JSX.Element {
  const { session, outline } = usePanel();
  const { element, by } =
    (outline.foldsLibrary.value && isLibraryView(session.tree, view) && placementOf(session.tree, view)) || {};
  if (!element) return <ProviderLink view={view} />;
  return (
    <>
      <ViewLink view={element} />
      {by && <span class="muted clipped"> in {viewName(session.tree, by)}</span>}
    </>
  );
}

/** Each run of levels that change nothing is one group; any other level, and the view's own, stands alone. */
function groupLevels(levels: Level[]): { levels: Level[]; isQuiet: boolean }[] {
  const groups: { levels: Level[]; isQuiet: boolean }[] = [];
  for (const level of levels) {
    const isQuiet = changesNothing(level) && level !== levels.at(-1);
    if (isQuiet && groups.at(-1)?.isQuiet) groups.at(-1)!.levels.push(level);
    else groups.push({ levels: [level], isQuiet });
  }
  return groups;
}

export function LevelsTab({ view }: { view: ViewRecord }): JSX.Element {
  const model = usePanel();
  const { session, keys, outline } = model;
  const [unfolded, setUnfolded] = useState<readonly number[]>([]);
  const [showsAll, setShowsAll] = useState(false);
  const { tree } = session;
  model.names.want(sitesBehindView(tree, view));
  const all = environmentOf(tree, view.id).filter(
    ({ key, read, setting, shadows }) => read || keys.isPinned(key.id) || setting !== undefined || shadows.length > 0,
  );
  const folds = outline.foldsLibrary.value && !showsAll;
  const relevant = all.filter(
    (entry) => !folds || entry.read || keys.isPinned(entry.key.id) || standingOfEntry(tree, entry) !== LIBRARYS,
  );
  const rest = all.length > relevant.length && (
    <button type="button" class="link hint" onClick={() => setShowsAll(true)}>
      Show {counted(all.length - relevant.length, 'key')} from libraries
    </button>
  );
  const entries = usersFirst(filterEntries(model, view, relevant), (entry) => standingOfEntry(tree, entry));
  entries.sort((a, b) => Number(keys.isPinned(b.key.id)) - Number(keys.isPinned(a.key.id)));
  if (entries.length === 0) {
    return relevant.length > 0 ? (
      <EmptyState title="The filter hides every key">Clear it to see the levels.</EmptyState>
    ) : (
      <EmptyState title={rest ? 'Only libraries set keys above this view' : 'No key is set above this view'}>
        {rest || 'Choose a view below a provider.'}
      </EmptyState>
    );
  }

  const columns = entries.map(({ key }) => key);
  const subjectOf = (it: ViewRecord): ViewRecord => (outline.isFolded(it) && placementOf(tree, it)?.element) || it;
  const apart = levelsOf(tree, view.id, columns);
  const levels = outline.foldsLibrary.value ? joinLevels(apart, subjectOf) : apart;
  const row = (level: Level, heading: JSX.Element | string): JSX.Element => (
    <tr key={levels.indexOf(level)} aria-current={level === levels.at(-1) || undefined}>
      <th scope="row">
        <div>{heading}</div>
      </th>
      {level.cells.map((cell, i) => (
        <Cell key={i} record={columns[i]!} cell={cell} isLast={level === levels.at(-1)} />
      ))}
    </tr>
  );
  return (
    <>
      <table class="matrix levels" aria-label="Levels">
        <thead>
          <tr>
            <th scope="col">Level</th>
            {entries.map(({ key: { id }, read }) => (
              <th key={id} scope="col">
                <div>
                  {read && <span class="reader-mark" title="This view reads it" />}
                  <button
                    type="button"
                    class="subject code clipped"
                    title={`Show the reach of ${keys.label(id)}`}
                    aria-pressed={keys.reach.value?.key === id}
                    onClick={() => keys.toggleReach(id)}
                  >
                    {keys.label(id)}
                  </button>
                </div>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {groupLevels(levels).flatMap(({ levels: group, isQuiet }) => {
            const id = group[0]!.view?.id ?? NONE;
            if (!isQuiet || group.length === 1 || unfolded.includes(id)) {
              return group.map((level) => row(level, level.view ? <LevelName view={level.view} /> : 'default'));
            }
            const unfold = (
              <button
                type="button"
                class="link muted"
                title="Show these levels, which change nothing"
                aria-expanded={false}
                onClick={() => setUnfolded([...unfolded, id])}
              >
                ⋯ {counted(group.length, 'level')}
              </button>
            );
            return row(group[0]!, unfold);
          })}
        </tbody>
      </table>
      {rest}
    </>
  );
}
