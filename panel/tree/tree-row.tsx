import type { JSX } from 'preact';
import { entryAt } from '../../core/environment/environment.ts';
import { writtenName } from '../../core/environment/owners.ts';
import { handedProvider } from '../../core/environment/users-first.ts';
import type { KeyId, Provision, ViewRecord } from '../../core/history/model.ts';
import { viewName } from '../../core/history/names.ts';
import { isLibraryView } from '../../core/outline/rows.ts';
import type { RowKey } from '../../core/query/tree.ts';
import { equalValues } from '../../core/value/equal.ts';
import { preview } from '../../core/value/preview.ts';
import { isSnapshot } from '../../core/value/snapshot.ts';
import { hue } from '../controls/hues.ts';
import { choosesOnPress } from '../controls/list-row.ts';
import { ServerMark } from '../controls/server-mark.tsx';
import { type PanelModel, usePanel } from '../model/panel-model.ts';
import { settingsOfRow } from './row-settings.ts';

/** The same as `--row-height`. */
export const ROW_HEIGHT = 20;
const MAX_CHIPS = 3;
const BADGED_KINDS = new Set<ViewRecord['kind']>(['root', 'portal', 'suspense', 'isolated']);

export interface Rail {
  readonly key: KeyId;
  readonly offset: number;
}

interface TreeRowProps {
  view: ViewRecord;
  level: number;
  offset: number;
  rails: Rail[];
  isSelected: boolean;
  /** Undefined for a row with nothing below it. */
  isExpanded: boolean | undefined;
  isFiltered: boolean;
}

function tintOf({ session, keys }: PanelModel, view: ViewRecord): string | undefined {
  const reach = keys.reach.value;
  const entry = reach && entryAt(session.tree, view.id, reach.key);
  if (!reach || !entry?.setting) return undefined;
  const shown = session.shown(entry.value);
  const index = reach.values.findIndex((value) => equalValues(value, shown));
  return index < 0 ? 'var(--text-muted)' : hue(index);
}

interface ChipProps {
  setting: Provision & Partial<Pick<RowKey, 'from'>>;
  isOverride?: boolean;
  /** The row's name says which key it is. */
  isNameless?: boolean;
}

function Chip({ setting: { key, value, from }, isOverride, isNameless }: ChipProps): JSX.Element {
  const { session, keys } = usePanel();
  const shown = session.shown(value);
  return (
    <span
      class={isOverride ? 'chip override clipped' : 'chip clipped'}
      style={{ '--hue': keys.colour(key) }}
      title={`${keys.label(key)} = ${preview(shown)}\nClick to show its reach`}
      onClick={() => keys.toggleReach(key)}
    >
      {isNameless ? preview(shown, 24) : keys.label(key)}
      {!isNameless && !isSnapshot(shown) && `=${preview(shown, 24)}`}
      {isOverride && ' override'}
      {from && ` from ${from}`}
    </span>
  );
}

export function TreeRow({ view, level, offset, rails, isSelected, isExpanded, isFiltered }: TreeRowProps): JSX.Element {
  const model = usePanel();
  const { session, selection, outline, keys } = model;
  const { tree } = session;
  session.needNames([view.site, view.placement]);

  // A library's view that has its row only for the user's provider goes by that.
  const subject = (outline.foldsLibrary.value && handedProvider(tree, view)) || view;
  const name =
    subject.kind === 'provider' && subject.provides[0]
      ? `${keys.label(subject.provides[0].key)}.Provider`
      : viewName(tree, subject);
  const written = subject.kind === 'component' ? writtenName(tree, subject) : name;
  const { overrides, provides, folded } = settingsOfRow(model, view);
  const chips = provides.slice(0, isLibraryView(tree, subject) ? 1 : MAX_CHIPS);
  const counted = [...provides.slice(chips.length), ...folded];
  const reachKey = keys.reach.value?.key;
  const owner = isFiltered
    ? tree.lineage(view.parent).find((it) => it.kind === 'component' && !isLibraryView(tree, it))
    : undefined;
  const toggle = (): void => outline.setCollapsed(view.id, isExpanded === true && !isFiltered);

  return (
    <div
      id={`view-${view.id}`}
      class="tree-row"
      role="treeitem"
      aria-level={level}
      aria-selected={isSelected}
      aria-expanded={isExpanded}
      data-kind={subject.kind}
      data-library={isLibraryView(tree, subject) || undefined}
      style={{ paddingLeft: `${offset + 2}px`, '--tint': tintOf(model, view) }}
      {...choosesOnPress('.twisty, .chip', () => selection.select(view.id))}
      onDblClick={toggle}
      onPointerEnter={() => session.highlight(view.id)}
    >
      {rails.map((rail, i) => (
        <span key={i} class="rail" style={{ left: `${rail.offset + 8}px`, background: keys.colour(rail.key) }} />
      ))}
      <span class="twisty" onClick={toggle} onDblClick={(event) => event.stopPropagation()} />
      <span class="view-name clipped">{name}</span>
      {!name.endsWith(written.replaceAll('.', '')) && written !== name && (
        <span class="view-key clipped" title="As your code writes it">{` <${written}>`}</span>
      )}
      {view.elementKey !== undefined && <span class="view-key clipped"> key={JSON.stringify(view.elementKey)}</span>}
      {BADGED_KINDS.has(view.kind) && name.toLowerCase() !== view.kind && <span class="badge">{view.kind}</span>}
      {view.server && <ServerMark />}
      {reachKey !== undefined && view.reads.includes(reachKey) && (
        <span class="reader-mark" role="img" aria-label={`reads ${keys.label(reachKey)}`} />
      )}
      {overrides.map((setting, i) => (
        <Chip key={`override ${i}`} setting={setting} isOverride />
      ))}
      {chips.map((setting, i) => (
        <Chip
          key={i}
          setting={setting}
          isNameless={subject.kind === 'provider' && setting.key === subject.provides[0]?.key}
        />
      ))}
      {counted.length > 0 && (
        <span class="badge" title={`Also sets ${counted.map(({ key }) => keys.label(key)).join(', ')}`}>
          +{counted.length}
        </span>
      )}
      {owner && level === 1 && <span class="view-owner muted clipped"> in {viewName(tree, owner)}</span>}
    </div>
  );
}
