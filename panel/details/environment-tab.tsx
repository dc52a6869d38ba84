import type { JSX } from 'preact';
import { counted } from '../../core/causes/cause-line.ts';
import { type Entry, environmentOf } from '../../core/environment/environment.ts';
import { placementOf, sitesBehindView, writtenName } from '../../core/environment/owners.ts';
import {
  entriesReadWithin,
  LIBRARYS,
  standingOf,
  standingOfEntry,
  usersFirst,
  viewsBehindRow,
} from '../../core/environment/users-first.ts';
import { isLibrary } from '../../core/filter/scope.ts';
import type { ViewRecord } from '../../core/history/model.ts';
import { EmptyState } from '../controls/empty-state.tsx';
import { ViewLink } from '../controls/view-link.tsx';
import { type PanelModel, usePanel } from '../model/panel-model.ts';
import { ValueView } from '../value/value-view.tsx';
import { type DocumentEntry, filterEntries, useDocumentEntries } from './entries.ts';
import { EntryRow, ProvisionRow } from './entry-row.tsx';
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
  | 'Not provided here'
  | 'From libraries';

function sectionOf({ session, keys, outline }: PanelModel, view: ViewRecord, entry: Entry): Title | undefined {
  const { key, read, source, setting } = entry;
  if (keys.isPinned(key.id)) return 'Pinned';
  if (read) return 'Read by this view';
  // A provider element's own value is listed with what the view provides.
  if (setting?.view === view && view.provides.some((it) => it.key === key.id) && entry.shadows.length === 0) return;
  const isFolded =
    source === 'default' || (outline.foldsLibrary.value && standingOfEntry(session.tree, entry) === LIBRARYS);
  if (isFolded && isLibrary(key)) return 'From libraries';
  if (entry.hiddenBy) return 'Cut off by isolation';
  return source === 'system' ? 'System' : source === 'default' ? 'Not provided here' : 'Inherited';
}

function DocumentRow({ entry: { name, value, setBy } }: { entry: DocumentEntry }): JSX.Element {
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
  const { tree } = model.session;
  model.names.want(sitesBehindView(tree, picked));
  const name = writtenName(tree, placementOf(tree, picked)?.element ?? picked);
  const reads = entriesReadWithin(tree, picked).filter(
    ({ reader, entry }) =>
      standingOfEntry(tree, entry) !== LIBRARYS && filterEntries(model, reader, [entry]).length > 0,
  );
  return (
    <>
      <p class="hint picked">
        You picked <ViewLink view={picked} />, a library's view.
      </p>
      <Section title={`Read by the picked ${name}`} size={reads.length}>
        {usersFirst(reads, ({ entry }) => standingOfEntry(tree, entry)).map(({ reader, entry }) => (
          <EntryRow key={entry.key.id} view={reader} entry={entry} />
        ))}
      </Section>
    </>
  );
}

export function EnvironmentTab({ view }: { view: ViewRecord }): JSX.Element {
  const model = usePanel();
  const { session, filter, outline, names } = model;
  const { tree } = session;
  const picked = model.selection.picked.value;
  names.want(sitesBehindView(tree, view));
  const all = [...environmentOf(tree, view.id), ...useDocumentEntries(session, view)];
  const matching = filterEntries(model, view, all);
  const isFiltered = matching.length < all.length;
  const fromDocument = matching.filter((entry): entry is DocumentEntry => entry.source === 'document');
  const entries = usersFirst(
    matching.filter((entry): entry is Entry => entry.source !== 'document'),
    (entry) => standingOfEntry(tree, entry),
  );
  const provisions = usersFirst(
    viewsBehindRow(tree, view, (it) => outline.isFolded(it)).flatMap((provider) =>
      provider.provides.map((provision) => ({ provider, provision })),
    ),
    ({ provider, provision }) => standingOf(tree, provision.key, provider),
  );
  const sections = new Map(entries.map((entry) => [entry, sectionOf(model, view, entry)]));

  const section = (title: Title, foldsAbove = Infinity): JSX.Element => {
    const members = entries.filter((entry) => sections.get(entry) === title);
    return (
      <Section title={title} size={members.length} folded={!isFiltered && members.length > foldsAbove}>
        {members.map((entry) => (
          <EntryRow key={entry.key.id} view={view} entry={entry} />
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
        {provisions.map(({ provider, provision }) => (
          <ProvisionRow key={`${provider.id} ${provision.key}`} provider={provider} provision={provision} />
        ))}
      </Section>
      {section('Inherited')}
      {section('Cut off by isolation', FEW)}
      {section('Not provided here', LONG_SECTION)}
      {section('From libraries', outline.foldsLibrary.value ? 0 : FEW)}
      {section('System')}
      <Section title="Document" size={fromDocument.length} folded={!isFiltered && fromDocument.length > LONG_SECTION}>
        {fromDocument.map((entry) => (
          <DocumentRow key={entry.name} entry={entry} />
        ))}
      </Section>
      {session.status.mode !== 'live' && !isFiltered && (
        <p class="hint">What the element inherits from the document is known only in the present.</p>
      )}
      {isFiltered && (
        <p class="hint">
          The filter hides {counted(all.length - matching.length, 'key')}.{' '}
          <button type="button" class="link" onClick={() => (filter.text.value = '')}>
            Show all keys
          </button>
        </p>
      )}
      {all.length === 0 && <EmptyState title="This view inherits nothing">Choose a view below a provider.</EmptyState>}
    </>
  );
}
