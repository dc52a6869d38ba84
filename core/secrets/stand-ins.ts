import { toBase64 } from '../value/base64.ts';
import { rewriteRecords } from '../tape/database-records.ts';
import type { Body, StandIn, Tape } from '../tape/format.ts';
import { MASK, plainMasks } from '../value/mask.ts';
import { chunkEnds } from './chunk-ends.ts';
import { replaceJsonValues } from './formats/json.ts';

// An app computes with numbers, parses dates and decodes tokens, and would throw on a mask. So the tape says which
// masks stand for those, and a rerun puts in a made-up value of the same kind.

const TOKEN = /^eyJ[\w-]+\.(eyJ[\w-]+)\.[\w-]*$/;
const DATE = /^\d{4}-\d\d-\d\d(T\d\d:[\d:.Z+-]+)?$/;
const NUMBER = /^-?\d[\d.]*(e[+-]?\d+)?$/i;
/** Claims that an app decides by, and may neither keep nor show. */
const DECIDING_CLAIM = /^(exp|iat|nbf|scp)$|role|scope|permission/i;
const NUMBERED = /"\[masked \d+\]"(?!\s*:)|\[masked \d+\]/g;
const DAY_MS = 86_400_000;

export function needsStandIn(secret: string): boolean {
  return TOKEN.test(secret) || DATE.test(secret) || NUMBER.test(secret);
}

function claimsIn(payload: string): string {
  try {
    const binary = atob(payload.replaceAll('-', '+').replaceAll('_', '/'));
    return new TextDecoder().decode(Uint8Array.from(binary, (it) => it.charCodeAt(0)));
  } catch {
    return '{}';
  }
}

/** Of a token's claims only those are kept that tell nothing new: `isInFile` says that the file has the text anyway. */
export function standInFor(mask: string, secret: string, isInFile: (text: string) => boolean): StandIn | undefined {
  if (DATE.test(secret)) return { mask, kind: secret.includes('T') ? 'time' : 'date' };
  const payload = TOKEN.exec(secret)?.[1];
  if (!payload) return undefined;
  const claims = replaceJsonValues(claimsIn(payload), (value, { name, isNumber }) =>
    DECIDING_CLAIM.test(name) || (isNumber && value.length < 4) || isInFile(value) ? value : MASK,
  );
  return { mask, kind: 'token', claims };
}

function madeUp({ mask, kind, claims = '{}' }: StandIn): string {
  const number = Number(/\d{1,6}/.exec(mask)?.[0] ?? 0);
  if (kind === 'number') return String(number);
  if (kind !== 'token')
    return new Date(Date.UTC(2000, 0) + number * DAY_MS).toISOString().slice(0, kind === 'date' ? 10 : undefined);
  return ['{"alg":"HS256","typ":"JWT"}', claims, mask]
    .map((part) =>
      toBase64(new TextEncoder().encode(part)).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', ''),
    )
    .join('.');
}

/** The tape as the app is to get it. */
export function withStandIns(tape: Tape): Tape {
  const { standIns = [], start } = tape;
  if (standIns.length === 0) return tape;
  const values = new Map(standIns.map((it) => [it.mask, madeUp(it)]));
  for (const it of standIns) values.set(`"${it.mask}"`, it.kind === 'number' ? madeUp(it) : `"${madeUp(it)}"`);
  const fill = (text: string): string => text.replace(NUMBERED, (mask) => values.get(mask) ?? mask);
  const fillAddress = (url: string): string => {
    const filled = fill(plainMasks(url));
    return filled === plainMasks(url) ? url : filled;
  };
  const fillBody = <T extends Body>(body: T): T => (body.binary ? body : { ...body, data: fill(body.data) });
  const items = (pairs: readonly [string, string][]): [string, string][] =>
    pairs.map(([name, value]) => [fill(name), fill(value)]);
  const exchanges = tape.exchanges.map((it) => ({
    ...it,
    url: fillAddress(it.url),
    redirectedTo: it.redirectedTo && fillAddress(it.redirectedTo),
    headers: it.headers && items(it.headers),
    body: it.body && fillBody(it.body),
  }));
  const ends = exchanges.map(({ body }, i) => chunkEnds(tape.exchanges[i]!.body, body));
  return {
    ...tape,
    start: {
      ...start,
      url: fillAddress(start.url),
      localStorage: items(start.localStorage),
      sessionStorage: items(start.sessionStorage),
      databases: start.databases && rewriteRecords(start.databases, fill),
    },
    exchanges,
    cues: tape.cues.map((cue) => {
      if (cue.type === 'chunk') return { ...cue, upTo: ends[cue.exchange]!(cue.upTo) };
      return cue.type === 'message' || cue.type === 'posted' ? fillBody(cue) : cue;
    }),
  };
}
