import type { EventKind } from '../history/model.ts';
import type { NamedReason } from '../query/reasons.ts';
import { groupBy } from '../value/group.ts';

const MAX_NAMED = 12;

function unnamedText({ kind }: NamedReason, of: EventKind): string | undefined {
  if (kind === 'parent') return of === 'render' ? 'its parent rendered' : 'its view rendered';
  return kind === 'mount' ? 'mounted' : kind === 'forced' ? 'forced' : undefined;
}

const FALLBACKS: Partial<Record<NamedReason['kind'], string>> = { cell: 'state', key: 'a context' };

/** Why a view rendered or an effect ran: `count, step changed; prop options new but equal`. */
export function reasonsText(reasons: readonly NamedReason[], of: EventKind, maxNamed = MAX_NAMED): string {
  const alike = groupBy(reasons, (it) => unnamedText(it, of) ?? `${it.kind === 'prop'} ${!it.equal}`);
  return Array.from(alike.values(), (group) => {
    const first = group[0]!;
    const names = [...new Set(group.map(({ kind, name }) => name ?? FALLBACKS[kind] ?? ''))];
    const listed =
      names.slice(0, maxNamed).join(', ') + (names.length > maxNamed ? `, +${names.length - maxNamed}` : '');
    const noun = first.kind !== 'prop' ? '' : names.length > 1 ? 'props ' : 'prop ';
    return unnamedText(first, of) ?? `${noun}${listed} ${first.equal ? 'new but equal' : 'changed'}`;
  }).join('; ');
}
