import { overrideKey } from '../../core/client/overrides.ts';
import type { CellId, CellRecord, KeyId, ViewId, ViewRecord } from '../../core/history/model.ts';
import { packValue } from '../../core/protocol/value-codec.ts';
import type { Session } from '../model/session.ts';

export type ValuePath = (string | number)[];

/** What can be done to a value in the running app. `path` leads to the part that the user chose. */
export interface ValueTarget {
  readonly edit?: { readonly verb: string; apply(path: ValuePath, value: unknown): Promise<unknown> } | undefined;
  /** Resolves to the name of the new global. */
  store(path: ValuePath): Promise<string>;
}

/** Other kinds are derived, or belong to a store that Strata does not write to. */
const EDITABLE_KINDS = new Set<CellRecord['kind']>(['state', 'reducer', 'class', 'signal', 'observable', 'binding']);

function storer({ client }: Session, of: 'props' | 'cell' | 'key', view: ViewId, id: number): ValueTarget['store'] {
  return (path) => client.request({ type: 'storeGlobal', view, of, id, path });
}

export function propsTarget(session: Session, { id: view, kind, server }: ViewRecord): ValueTarget | undefined {
  if (!session.hasApp) return undefined;
  const apply = ([name, ...path]: ValuePath, value: unknown): Promise<unknown> =>
    session.client.perform({ type: 'setProp', view, name: String(name), path, value: packValue(value) });
  return {
    edit: kind === 'component' && !server ? { verb: 'Edit', apply } : undefined,
    store: storer(session, 'props', view, 0),
  };
}

export function cellTarget(session: Session, id: CellId): ValueTarget | undefined {
  const cell = session.tree.cells.get(id);
  if (!cell || !session.hasApp) return undefined;
  const apply = (path: ValuePath, value: unknown): Promise<unknown> =>
    session.client.perform({ type: 'edit', cell: id, value: packValue(value), path });
  return {
    edit: EDITABLE_KINDS.has(cell.kind) ? { verb: 'Edit', apply } : undefined,
    store: storer(session, 'cell', cell.owner, id),
  };
}

/** The key as `view` sees it. An edit overrides it for that view and those below. */
export function keyTarget(session: Session, view: ViewId, key: KeyId): ValueTarget | undefined {
  if (!session.hasApp) return undefined;
  const apply = (path: ValuePath, value: unknown): Promise<unknown> =>
    overrideKey(session.client, { view, key, path }, packValue(value));
  return { edit: { verb: 'Override', apply }, store: storer(session, 'key', view, key) };
}
