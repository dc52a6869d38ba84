import './tables.css';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { counted } from '../../core/cause-line.ts';
import { environmentOf } from '../../core/environment.ts';
import { isLibrary } from '../../core/filter/scope.ts';
import { changesNothing, type Level, type LevelCell, levelsOf } from '../../core/levels.ts';
import { type KeyRecord, NONE, type ViewRecord } from '../../core/model.ts';
import { EmptyState } from '../controls/empty-state.tsx';
import { ProviderLink } from '../controls/view-link.tsx';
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
  const relevant = environmentOf(session.tree, view.id).filter(({ key, read, setting, shadows }) => {
    if (read || keys.isPinned(key.id)) return true;
    return (setting !== undefined || shadows.length > 0) && !(outline.foldsLibrary.value && isLibrary(key));
  });
  const entries = filterEntries(model, view, relevant);
  entries.sort((a, b) => Number(keys.isPinned(b.key.id)) - Number(keys.isPinned(a.key.id)));
  if (entries.length === 0) {
    return relevant.length > 0 ? (
      <EmptyState title="The filter hides every key">Clear it to see the levels.</EmptyState>
    ) : (
      <EmptyState title="No key is set above this view">Choose a view below a provider.</EmptyState>
    );
  }

  const columns = entries.map(({ key }) => key);
  const levels = levelsOf(session.tree, view.id, columns);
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
            return group.map((level) => row(level, level.view ? <ProviderLink view={level.view} /> : 'default'));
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
  );
}
