import type { ComponentChildren, JSX } from 'preact';
import { useState, useMemo } from 'preact/hooks';
import { counted } from '../../core/causes/cause-line.ts';
import type { Entry, Setting } from '../../core/environment/environment.ts';
import { isPlacedByUser } from '../../core/environment/owners.ts';
import { usersFirst } from '../../core/environment/users-first.ts';
import type { KeyRecord, Provision, ViewRecord } from '../../core/history/model.ts';
import { readersOf } from '../../core/environment/reach.ts';
import { isLibraryView } from '../../core/outline/rows.ts';
import { isSnapshot, type Value } from '../../core/value/snapshot.ts';
import { IconButton, ICONS } from '../controls/icon.tsx';
import { PlacedBy } from '../controls/placed-by.tsx';
import { SourceLink } from '../controls/source-link.tsx';
import { ProviderLink, ViewLink } from '../controls/view-link.tsx';
import { ViewLinks } from '../controls/view-links.tsx';
import { usePanel } from '../model/panel-model.ts';
import { ValuePreview } from '../value/value-preview.tsx';
import { keyTarget } from '../value/value-target.ts';
import { ValueView } from '../value/value-view.tsx';
import { ChangeList } from './change-list.tsx';
import { ShadowLine } from './shadow-line.tsx';

interface KeyRowProps {
  record: KeyRecord;
  value: Value;
  /** Where an edit sets the key. */
  at: ViewRecord;
  provider: ViewRecord | undefined;
  read: boolean;
  note: ComponentChildren;
  children: ComponentChildren;
}

function KeyRow({ record: { id, kind, site }, value, at, provider, read, note, children }: KeyRowProps): JSX.Element {
  const { session, keys } = usePanel();
  const [showsChanges, setShowsChanges] = useState(false);
  const name = keys.label(id);
  const cell = isSnapshot(value) && value.type === 'cell' ? Number(value.data) : undefined;
  const actions = (
    <>
      <IconButton
        icon={ICONS.reach}
        label={`Show the reach of ${name}`}
        pressed={keys.reach.value?.key === id}
        onClick={() => keys.toggleReach(id)}
      />
      <IconButton
        icon={ICONS.changes}
        label={`List the changes of ${name}`}
        pressed={showsChanges}
        onClick={() => setShowsChanges(!showsChanges)}
      />
      <IconButton
        icon={ICONS.pin}
        label={`Pin ${name}`}
        pressed={keys.isPinned(id)}
        onClick={() => keys.togglePin(id)}
      />
      <SourceLink site={site} view={provider} iconFor={name} />
    </>
  );
  return (
    <div role="group" aria-label={name}>
      <ValueView
        name={name}
        value={value}
        target={keyTarget(session, at.id, id)}
        mark={
          <span class="read-slot">
            {read && <span class="reader-mark" aria-hidden="true" title="This view reads it" />}
          </span>
        }
        actions={actions}
        note={
          <>
            {note} <span class="badge">{kind}</span>
          </>
        }
      >
        {children}
        {showsChanges && <ChangeList name={name} subject={{ key: id, cell }} />}
      </ValueView>
    </div>
  );
}

function SetBy({ setting: { view, isOverride } }: { setting: Setting }): JSX.Element {
  return isOverride ? (
    <>
      <span class="overridden">override on</span> <ProviderLink view={view} />
    </>
  ) : (
    <>
      from <PlacedBy view={view} />
    </>
  );
}

function ClearOverride({ view, record }: { view: ViewRecord; record: KeyRecord }): JSX.Element | null {
  const { session, keys } = usePanel();
  if (!session.hasApp) return null;
  return (
    <IconButton
      icon={ICONS.undo}
      label={`Clear the override of ${keys.label(record.id)}`}
      onClick={() => session.perform({ type: 'clearOverride', view: view.id, key: record.id })}
    />
  );
}

/** A key as `view` sees it. */
export function EntryRow({ view, entry }: { view: ViewRecord; entry: Entry }): JSX.Element {
  const { key, value, read, setting, shadows, hiddenBy, source } = entry;
  const note = setting?.isOverride ? (
    <>
      <SetBy setting={setting} />
      <ClearOverride view={setting.view} record={key} />
    </>
  ) : (
    source === 'default' && 'default'
  );
  const provided = setting?.isOverride ? undefined : setting;
  return (
    <KeyRow record={key} value={value} at={view} provider={provided?.view} read={read} note={note}>
      {provided && (
        <p class="subline wrapping">
          <SetBy setting={provided} />
        </p>
      )}
      {hiddenBy && (
        <p class="subline">
          <span class="overridden">isolated by</span> <ViewLink view={hiddenBy} />
        </p>
      )}
      {shadows.map((shadow, i) => (
        <ShadowLine key={i} verb={hiddenBy ? 'hides' : 'shadows'} shadowed={shadow.value} value={value}>
          <SetBy setting={shadow} />
        </ShadowLine>
      ))}
    </KeyRow>
  );
}

/** A key as `provider` sets it for the views below. */
export function ProvisionRow({
  provider,
  provision,
}: {
  provider: ViewRecord;
  provision: Provision;
}): JSX.Element | null {
  const { session, names } = usePanel();
  const { tree } = session;
  const record = tree.keys.get(provision.key);
  // Memoized, since finding readers walks the whole subtree, which is too slow for each key press in the filter.
  // `session.status` is a dependency because each sync replaces it.
  const inPageOrder = useMemo(
    () => readersOf(tree, provider, provision.key),
    [session.status, provider, provision.key],
  );
  const readers = useMemo(
    () => usersFirst(inPageOrder, (it) => (isLibraryView(tree, it) ? 2 - Number(isPlacedByUser(tree, it)) : 0)),
    [inPageOrder, names.version.value],
  );
  if (!record) return null;
  const override = provider.overrides.find(({ key }) => key === record.id);
  const note = override && (
    <>
      <span class="overridden">override</span>
      <ClearOverride view={provider} record={record} />
    </>
  );
  return (
    <KeyRow
      record={record}
      value={(override ?? provision).value}
      at={provider}
      provider={provider}
      read={false}
      note={note}
    >
      {override && (
        <p class="subline">
          in place of <ValuePreview value={provision.value} />
        </p>
      )}
      <p class="subline wrapping">
        {readers.length === 0 ? 'No view reads it from here.' : `${counted(readers.length, 'reader')}: `}
        <ViewLinks views={readers} />
      </p>
    </KeyRow>
  );
}
