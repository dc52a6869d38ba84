import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { isLibrary } from '../../core/filter/scope.ts';
import { cellLabels } from '../../core/history/labels.ts';
import { type CellRecord, isState, type ViewRecord } from '../../core/history/model.ts';
import { EmptyState } from '../controls/empty-state.tsx';
import { IconButton, ICONS } from '../controls/icon.tsx';
import { SourceLink } from '../controls/source-link.tsx';
import { ViewLink } from '../controls/view-link.tsx';
import { usePanel } from '../model/panel-model.ts';
import { cellTarget } from '../value/value-target.ts';
import { ValueView } from '../value/value-view.tsx';
import { ChangeList } from './change-list.tsx';
import { Section } from './section.tsx';

const PAGE = 200;

function CellRow({ view, cell, name }: { view: ViewRecord; cell: CellRecord; name: string }): JSX.Element {
  const { session } = usePanel();
  const [showsChanges, setShowsChanges] = useState(false);
  const owner = session.history.findView(cell.owner);
  const actions = isState(cell) && (
    <IconButton
      icon={ICONS.changes}
      label={`List the changes of ${name}`}
      pressed={showsChanges}
      onClick={() => setShowsChanges(!showsChanges)}
    />
  );
  const note = (
    <>
      {/* A ref is recorded only while it holds a primitive. */}
      {cell.kind === 'ref' && cell.value === null && 'or an object '}
      <SourceLink site={cell.site} /> <span class="badge">{cell.kind}</span>
    </>
  );
  return (
    <div role="group" aria-label={name}>
      <ValueView
        name={name}
        value={cell.value}
        target={cellTarget(session, cell.id)}
        actions={actions}
        note={note}
        startsOpen={cell.kind === 'class'}
      >
        {owner && owner.id !== view.id && (
          <p class="subline">
            owned by <ViewLink view={owner} />
          </p>
        )}
        {showsChanges && <ChangeList name={name} subject={{ cell: cell.id }} />}
      </ValueView>
    </div>
  );
}

export function StateTab({ view }: { view: ViewRecord }): JSX.Element {
  const { session, names, outline } = usePanel();
  const [limit, setLimit] = useState(PAGE);
  const { tree } = session;
  const cells = view.cells.slice(0, limit).flatMap((id) => tree.cells.get(id) ?? []);
  names.want(cells.map(({ site }) => site));
  if (cells.length === 0) {
    return (
      <EmptyState title="This view has no state">Look under Props and Environment for what it is given.</EmptyState>
    );
  }
  const labels = cellLabels(cells);
  // Library cells are folded to make room for the user's, so not in a library's own view, which has no others.
  const folds = outline.foldsLibrary.value && !isLibrary(view);
  const theirs = cells.filter((cell) => folds && isLibrary(cell));
  const own = cells.filter((cell) => !theirs.includes(cell));
  const section = (title: string, members: CellRecord[], folded = false): JSX.Element => {
    return (
      <Section title={title} size={members.length} folded={folded}>
        {members.map((cell) => (
          <CellRow key={cell.id} view={view} cell={cell} name={labels.get(cell.id)!} />
        ))}
      </Section>
    );
  };
  return (
    <>
      {section(
        'Owned by this view',
        own.filter((cell) => isState(cell) && cell.owner === view.id),
      )}
      {section(
        'Shared',
        own.filter((cell) => isState(cell) && cell.owner !== view.id),
      )}
      {section(
        'Refs and ids',
        own.filter((cell) => !isState(cell)),
      )}
      {section('From libraries', theirs, own.some(isState))}
      {view.cells.length > limit && (
        <button type="button" class="link hint" onClick={() => setLimit(limit + PAGE)}>
          Show more of its {view.cells.length.toLocaleString('en')} cells
        </button>
      )}
    </>
  );
}
