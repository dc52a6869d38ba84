import type { JSX } from 'preact';
import {
  type DocumentValue,
  environmentReader,
  providedAt,
  readWithin,
  type SeenKey,
} from '../../core/query/environment.ts';
import { LIBRARYS, usersFirst } from '../../core/environment/users-first.ts';
import type { ViewRecord } from '../../core/history/model.ts';
import { EmptyState } from '../controls/empty-state.tsx';
import { type PanelModel, usePanel } from '../model/panel-model.ts';
import { ValueView } from '../value/value-view.tsx';
import { keyFilterOf, useDocumentValues } from './entries.ts';
import { EntryRow, ProvisionRow } from './entry-row.tsx';
import { FilterHint } from './filter-hint.tsx';
import { PickedHint } from './picked-hint.tsx';
import { Section } from './section.tsx';

/** A longer section of what the view does not read starts folded. */
const LONG_SECTION = 12;
/**
 * The same for keys that an isolated view cuts off, which take three lines each, and for a library's, which are seldom
 * wanted.
 */
const FEW = 3;

type Title =
  | 'Pinned'
  | 'Read by this view'
  | 'Inherited'
  | 'Cut off by isolation'
  | 'System'
  | 'Not provided above'
  | 'From libraries';

function sectionOf({ keys, outline }: PanelModel, view: ViewRecord, entry: SeenKey): Title | undefined {
  const { key, read, source, provider } = entry;
  if (keys.isPinned(key)) return 'Pinned';
  if (read) return 'Read by this view';
  // A provider element's own value is listed with what the view provides.
  if (provider?.holder === view.id && view.provides.some((it) => it.key === key) && entry.shadows.length === 0) return;
  const isFolded = source === 'default' || (outline.foldsLibrary.value && entry.standing === LIBRARYS);
  if (isFolded && entry.isLibraryKey) return 'From libraries';
  if (entry.hiddenBy) return 'Cut off by isolation';
  return source === 'system' ? 'System' : source === 'default' ? 'Not provided above' : 'Inherited';
}

function DocumentRow({ entry: { name, value, setBy } }: { entry: DocumentValue }): JSX.Element {
  const note =
    setBy === null ? (
      'browser default'
    ) : (
      <>
        from <span class="clipped">{setBy}</span>
      </>
    );
  return (
    <div role="group" aria-label={name}>
      <ValueView name={name} value={value} note={note} mark={<span class="read-slot" />} />
    </div>
  );
}

/**
 * Picking a library's view selects the user's component around it, which may itself render the providers that the
 * picked view reads. So this lists the picked view's own reads.
 */
function PickedSection({ picked }: { picked: ViewRecord }): JSX.Element {
  const model = usePanel();
  const { element, keys } = readWithin(model.session, picked, keyFilterOf(model));
  return (
    <>
      <PickedHint />
      <Section title={`Read by the picked ${element.label}`} size={keys.length}>
        {keys.map((entry) => (
          <EntryRow key={entry.key} entry={entry} />
        ))}
      </Section>
    </>
  );
}

export function EnvironmentTab({ view }: { view: ViewRecord }): JSX.Element {
  const model = usePanel();
  const { session, outline } = model;
  const picked = model.selection.picked.value;
  const inherited = useDocumentValues(session, view);
  const { keys, document, filtered } = environmentReader(session, keyFilterOf(model, inherited), inherited)(view);
  const isFiltered = filtered > 0;
  const entries = usersFirst(keys, ({ standing }) => standing);
  const provisions = providedAt(session, view, outline.isFolded);
  const sections = new Map(entries.map((entry) => [entry, sectionOf(model, view, entry)]));

  const section = (title: Title, foldsAbove = Infinity): JSX.Element => {
    const members = entries.filter((entry) => sections.get(entry) === title);
    return (
      <Section title={title} size={members.length} folded={!isFiltered && members.length > foldsAbove}>
        {members.map((entry) => (
          <EntryRow key={entry.key} entry={entry} />
        ))}
      </Section>
    );
  };

  return (
    <>
      {view.kind === 'isolated' && (
        <p class="hint">This view is isolated: the runtime's keys and objects start again from their defaults.</p>
      )}
      {section('Pinned')}
      {picked && <PickedSection picked={picked} />}
      {section('Read by this view')}
      <Section title="Provided by this view" size={provisions.length}>
        {provisions.map((it) => (
          <ProvisionRow key={`${it.provider.holder} ${it.key}`} provided={it} />
        ))}
      </Section>
      {section('Inherited')}
      {section('Cut off by isolation', FEW)}
      {section('Not provided above', LONG_SECTION)}
      {section('From libraries', outline.foldsLibrary.value ? 0 : FEW)}
      {section('System')}
      <Section title="Document" size={document.length} folded={!isFiltered && document.length > LONG_SECTION}>
        {document.map((entry) => (
          <DocumentRow key={entry.name} entry={entry} />
        ))}
      </Section>
      {session.status.mode !== 'live' && !isFiltered && (
        <p class="hint">What the element inherits from the document is known only in the present.</p>
      )}
      <FilterHint hidden={filtered} />
      {keys.length + document.length + filtered === 0 && (
        <EmptyState title="This view inherits nothing">Choose a view below a provider.</EmptyState>
      )}
    </>
  );
}
