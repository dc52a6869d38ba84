import type { Reading } from '../../client/reading.ts';
import type { EventRecord } from '../../history/model.ts';
import { groupBy } from '../../value/group.ts';
import { isSnapshot, itemsOf, propertyOf, type Value } from '../../value/snapshot.ts';
import { type Finder, type Finding, lineKey, placeOf } from './finding.ts';

/** React 18's warnings and errors, React 19's, preact/debug's, and the Preact adapter's. */
const REPORT =
  /^(Warning: |Error: )?(Text content d(id|oes) not match|Prop `\S+` did not match|Expected server HTML|Did not expect server HTML|Hydration (failed|found)|A tree hydrated but|There was an error while hydrating|An error occurred during hydration|Expected a DOM node of type)/;

interface Sides {
  readonly server: string;
  readonly client: string;
}

export function isHydrationReport({ kind, tag, name }: EventRecord): boolean {
  return (kind === 'error' || (kind === 'console' && tag === 'error')) && REPORT.test(name);
}

function textOf(value: Value): string {
  return typeof value === 'string' ? value : isSnapshot(value) && value.type === 'text' ? (value.data ?? '') : '';
}

/** React 19 ends its message with a diff, in which the client's lines have a plus and the server's a minus. */
function sidesInDiff(message: string): Sides | undefined {
  const lines = message.split('/hydration-mismatch')[1]?.split('\n') ?? [];
  const marked = (sign: string): string =>
    lines.flatMap((it) => (it.startsWith(`${sign} `) ? it.slice(1).trim() : [])).join(' ');
  const sides = { server: marked('-'), client: marked('+') };
  return sides.server || sides.client ? sides : undefined;
}

function sidesOf(at: Reading, { kind, detail }: EventRecord): Sides | undefined {
  at.needValues([detail], 2);
  if (kind === 'error') {
    const [server, client] = [propertyOf(detail, 'server'), propertyOf(detail, 'client')];
    if (server === undefined) return sidesInDiff(textOf(propertyOf(detail, 'message')));
    return { server: textOf(server), client: textOf(client) };
  }
  const words = isSnapshot(detail) ? itemsOf(detail).map(textOf) : [];
  const [format = '', first = '', second = '', third = ''] = words;
  if (format.includes('Text content did not match')) return { server: first, client: second };
  if (format.includes('Prop `%s`')) return { server: `${first}=${second}`, client: `${first}=${third}` };
  if (format.includes('Expected server HTML'))
    return { server: '', client: format.includes('text node') ? first : `<${first}>` };
  if (format.includes('Did not expect server HTML'))
    return { server: format.includes('text node') ? first : `<${first}>`, client: '' };
  return sidesInDiff(words.join(''));
}

function hydrationFinding(at: Reading, event: EventRecord, sides: Sides | undefined): Finding {
  const [server, client] = [sides?.server, sides?.client].map((it) => (it ? { code: it } : 'nothing there'));
  return {
    kind: 'hydration',
    title: ['The first render differs from the server’s HTML'],
    details: [sides ? ['The server sent ', server!, ', and the client rendered ', client!, '.'] : [event.name]],
    remedy: 'Render the same on both at first. Read the clock, the locale or anything of the browser’s in an effect.',
    ...placeOf(at, event),
  };
}

export const findHydrationMismatches: Finder = (at, events) => {
  const reports = events.filter(isHydrationReport).map((event) => ({ event, sides: sidesOf(at, event) }));
  // React follows the report that says what differs with several that do not.
  const telling = reports.filter(({ sides }) => sides);
  const found = (telling.length > 0 ? telling : reports.slice(0, 1)).map((it) =>
    hydrationFinding(at, it.event, it.sides),
  );
  return Array.from(groupBy(found, ({ line }) => lineKey(line)).values(), ([first]) => first!);
};
