import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { type CellId, isLibrary, type ViewRecord } from '../../core/history/model.ts';
import { hooksAt } from '../../core/query/dependencies.ts';
import { cellsAt, type SeenCell } from '../../core/query/state.ts';
import type { Value } from '../../core/value/snapshot.ts';
import { EmptyState } from '../controls/empty-state.tsx';
import { IconButton, ICONS } from '../controls/icon.tsx';
import { SourceLink } from '../controls/source-link.tsx';
import { ViewLink } from '../controls/view-link.tsx';
import { usePanel } from '../model/panel-model.ts';
import { cellTarget } from '../value/value-target.ts';
import { ValueView } from '../value/value-view.tsx';
import { ChangeList } from './change-list.tsx';
import { HookRow } from './hook-list.tsx';
import { usePresentRefs } from './present-refs.ts';
import { Section } from './section.tsx';

const PAGE = 200;

function CellRow({ cell, presentRefs }: { cell: SeenCell; presentRefs: ReadonlyMap<CellId, Value> }): JSX.Element {
  const isPresent = presentRefs.has(cell.id);
  const { session } = usePanel();
  const [showsChanges, setShowsChanges] = useState(false);
  const { label: name, owner } = cell;
  const actions = cell.isState && (
    <IconButton
      icon={ICONS.changes}
      label={`List the changes of ${name}`}
      pressed={showsChanges}
      onClick={() => setShowsChanges(!showsChanges)}
    />
  );
  const note = (
    <>
      {/* A ref is recorded only while it holds a little plain data. */}
      {cell.kind === 'ref' && !isPresent && `${cell.value == null ? 'or an object, ' : ''}as last rendered `}
      <SourceLink line={cell.line} /> <span class="badge">{cell.kind}</span>
    </>
  );
  return (
    <div role="group" aria-label={name}>
      <ValueView
        name={name}
        value={isPresent ? presentRefs.get(cell.id) : cell.value}
        target={cellTarget(session, cell.id)}
        path={cell.key === undefined ? undefined : [cell.key]}
        actions={actions}
        note={note}
        startsOpen={cell.kind === 'class'}
      >
        {owner && (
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
  const { session, outline } = usePanel();
  const [limit, setLimit] = useState(PAGE);
  const presentRefs = usePresentRefs(session, view);
  const cells = cellsAt(session, view, limit);
  const hooks = hooksAt(session, view);
  if (cells.length + hooks.length === 0) {
    return (
      <EmptyState title="This view has no state">Look under Props and Environment for what it is given.</EmptyState>
    );
  }
  // Library cells are folded to make room for the user's, so not in a library's own view, which has no others.
  const folds = outline.foldsLibrary.value && !isLibrary(view);
  const theirs = cells.filter((cell) => folds && cell.isLibrary);
  const own = cells.filter((cell) => !theirs.includes(cell));
  const section = (title: string, members: SeenCell[], folded = false): JSX.Element => {
    return (
      <Section title={title} size={members.length} folded={folded}>
        {members.map((cell) => (
          <CellRow key={`${cell.id} ${cell.key}`} cell={cell} presentRefs={presentRefs} />
        ))}
      </Section>
    );
  };
  return (
    <>
      {section(
        'Owned by this view',
        own.filter((cell) => cell.isState && cell.isOwn),
      )}
      {section(
        'Shared',
        own.filter((cell) => cell.isState && !cell.isOwn),
      )}
      <Section title="Memos, callbacks and effects" size={hooks.length}>
        {hooks.map((hook, i) => (
          <HookRow key={i} hook={hook} />
        ))}
      </Section>
      {section(
        'Refs and ids',
        own.filter((cell) => !cell.isState),
      )}
      {section(
        'From libraries',
        theirs,
        own.some((cell) => cell.isState),
      )}
      {view.cells.length > limit && (
        <button type="button" class="link hint" onClick={() => setLimit(limit + PAGE)}>
          Show more of its {view.cells.length.toLocaleString('en')} pieces of state
        </button>
      )}
    </>
  );
}
