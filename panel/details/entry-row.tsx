import type { ComponentChildren, JSX } from 'preact';
import { useState, useMemo } from 'preact/hooks';
import { type KeyFacts, type ProvidedKey, readersAt, type SeenKey } from '../../core/query/environment.ts';
import { fieldName } from '../../core/query/fields.ts';
import { counted } from '../../core/text/numbers.ts';
import type { KeyId, ViewId } from '../../core/history/model.ts';
import { setByParts } from '../../core/text/provider-text.ts';
import { isSnapshot, type Value } from '../../core/value/snapshot.ts';
import { IconButton, ICONS } from '../controls/icon.tsx';
import { LinkedText } from '../controls/linked-text.tsx';
import { SourceLink } from '../controls/source-link.tsx';
import { ViewLink } from '../controls/view-link.tsx';
import { ViewLinks } from '../controls/view-links.tsx';
import { usePanel } from '../model/panel-model.ts';
import { ValuePreview } from '../value/value-preview.tsx';
import { keyTarget } from '../value/value-target.ts';
import { ValueView } from '../value/value-view.tsx';
import { ChangeList } from './change-list.tsx';
import { ShadowLine } from './shadow-line.tsx';

interface KeyRowProps {
  facts: KeyFacts;
  value: Value;
  /** Where an edit sets the key. */
  at: ViewId;
  read: boolean;
  note: ComponentChildren;
  children: ComponentChildren;
}

function KeyRow({ facts: { key: id, kind, defined }, value, at, read, note, children }: KeyRowProps): JSX.Element {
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
      <SourceLink {...defined} iconFor={name} />
    </>
  );
  return (
    <div role="group" aria-label={name}>
      <ValueView
        name={name}
        value={value}
        target={keyTarget(session, at, id)}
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

function ClearOverride({ view, of: key }: { view: ViewId; of: KeyId }): JSX.Element | null {
  const { session, keys } = usePanel();
  if (!session.hasApp) return null;
  return (
    <IconButton
      icon={ICONS.undo}
      label={`Clear the override of ${keys.label(key)}`}
      onClick={() => session.perform({ type: 'clearOverride', view, key })}
    />
  );
}

/** A key as one view sees it. */
export function EntryRow({ entry }: { entry: SeenKey }): JSX.Element {
  const { key, view, value, read, provider, shadows, hiddenBy, source, focus } = entry;
  const note = provider?.isOverride ? (
    <>
      <span class="overridden">override on</span> <ViewLink view={provider.view} />
      <ClearOverride view={provider.holder} of={key} />
    </>
  ) : (
    source === 'default' && 'default'
  );
  return (
    <KeyRow facts={entry} value={value} at={view} read={read} note={note}>
      {focus && (
        <p class="subline">
          <code class="subject">{fieldName(focus.path)}</code> <ValuePreview value={focus.value} />
        </p>
      )}
      {provider && !provider.isOverride && (
        <p class="subline wrapping">
          <LinkedText parts={setByParts(provider)} />
        </p>
      )}
      {hiddenBy && (
        <p class="subline">
          <span class="overridden">isolated by</span> <ViewLink view={hiddenBy} />
        </p>
      )}
      {shadows.map((shadow, i) => (
        <ShadowLine key={i} verb={hiddenBy ? 'hides' : 'shadows'} shadowed={shadow} value={value} />
      ))}
    </KeyRow>
  );
}

/** A key as a provider sets it for the views below. */
export function ProvisionRow({ provided }: { provided: ProvidedKey }): JSX.Element {
  const { session } = usePanel();
  const { key, value, provider, override } = provided;
  // Finding readers walks the whole subtree, which is too slow for each key press in the filter. `session.status` is a
  // dependency because each sync replaces it.
  const readers = useMemo(
    () => readersAt(session, provider.holder, key),
    [session.status, session.named.value, provider.holder, key],
  );
  const note = override && (
    <>
      <span class="overridden">override</span>
      <ClearOverride view={provider.holder} of={key} />
    </>
  );
  return (
    <KeyRow facts={provided} value={override ? override.value : value} at={provider.holder} read={false} note={note}>
      {override && (
        <p class="subline">
          in place of <ValuePreview value={value} />
        </p>
      )}
      {provider.line && (
        <p class="subline wrapping">
          <LinkedText parts={setByParts(provider)} />
        </p>
      )}
      <p class="subline wrapping">
        {readers.count === 0 ? 'No view reads it from here.' : `${counted(readers.count, 'reader')}: `}
        <ViewLinks groups={readers.groups} />
      </p>
    </KeyRow>
  );
}
