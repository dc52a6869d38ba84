import { MASK } from '../recording/credentials.ts';
import { replaceJsonValues } from '../recording/json-text.ts';
import type { Whereabouts } from '../recording/mask.ts';
import { bytesOf } from './bodies.ts';
import type { Body, Cue, Exchange, Tape } from './format.ts';
import type { Mask } from './mask.ts';

const NEWLINE = 10;
const MIN_TELLING_NUMBER = 6;
const WORDS = /^[a-z_-]+$/i;
const ONLY_A_MASK = /^\[masked \d+\]$/;

function isJson(text: string): boolean {
  try {
    return /^\s*[{[]/.test(text) && JSON.parse(text) !== undefined;
  } catch {
    return false;
  }
}

/**
 * A cache's keys hold what was asked for, a password or a token too. A name of plain words is the app's own, and the
 * app needs it on a rerun: with the password `password`, `passwordHint` stays.
 */
function nameMasker(mask: Mask, where: Whereabouts): (name: string, outer: string) => string {
  const known = new Map<string, string>();
  return (name, outer) => {
    if (!known.has(name)) {
      const masked = mask(name, { ...where, name: `${outer} (keys)`, isIdentity: true });
      known.set(name, WORDS.test(name) && !ONLY_A_MASK.test(masked) ? name : masked);
    }
    return known.get(name)!;
  };
}

/** JSON is masked value by value, so that it is still JSON afterwards. */
export function maskStructured(text: string, mask: Mask, where: Whereabouts): string {
  // A short text under a name is masked only if the user's patterns hide all that stands under that name.
  const hidden = new Map<string, boolean>();
  const isHidden = (name: string): boolean =>
    hidden.get(name) ?? hidden.set(name, mask('?', { ...where, name }) === MASK).get(name)!;
  // JSON may stand in other text: in the lines of a stream, or after the number of a socket's message.
  if (!isJson(text)) {
    const outer = mask(text, where);
    return outer.includes('":')
      ? replaceJsonValues(outer, (value, { above }) => (above.some((it) => isHidden(it.name)) ? MASK : value))
      : outer;
  }
  const isAllHidden = isHidden(where.name ?? '');
  return replaceJsonValues(
    text,
    (value, { name, outer, above, isNumberInList }) => {
      // Any long list of numbers holds a card's security code by chance.
      const isChance = isNumberInList && value.length < MIN_TELLING_NUMBER;
      const masked = isChance ? value : mask(value, { ...where, name, outer: outer || where.name });
      return isAllHidden || above.some((it) => isHidden(it.name)) ? MASK : masked;
    },
    nameMasker(mask, where),
  );
}

/** Bytes that hold a secret cannot be mended, and give undefined. */
function maskBody(body: Body, mask: Mask, where: Whereabouts): Body | undefined {
  if (!body.binary) return { data: maskStructured(body.data, mask, where) };
  const readable = (atob(body.data).match(/[\x20-\x7e]{6,}/g) ?? []).join('\n');
  return mask(readable) === readable ? body : undefined;
}

/** Masking changes lengths, so a chunk of a masked body ends after the line in which it ended. */
function chunkEnds(before: Body, after: Body): (upTo: number) => number {
  const lineEnds = (body: Body): number[] => {
    const bytes = bytesOf(body);
    const ends: number[] = [];
    for (let at = bytes.indexOf(NEWLINE); at >= 0; at = bytes.indexOf(NEWLINE, at + 1)) ends.push(at + 1);
    return [...ends, bytes.length];
  };
  const [olds, news] = [lineEnds(before), lineEnds(after)];
  let line = 0;
  return (upTo) => {
    while (line < olds.length - 1 && olds[line]! < upTo) line++;
    return news[line] ?? news.at(-1)!;
  };
}

function maskExchange(exchange: Exchange, mask: Mask, keepsBodies: boolean, hasMessages: boolean): Exchange {
  const { url, sent, headers, redirectedTo, protocol, body, aside } = exchange;
  const where = { holder: 'body', step: Infinity };
  const kept = keepsBodies && body ? maskBody(body, mask, where) : undefined;
  const isLost = body ? !kept : hasMessages && !keepsBodies;
  return {
    ...exchange,
    url: mask(url),
    sent: keepsBodies && sent !== undefined ? maskStructured(sent, mask, where) : undefined,
    headers: headers?.map(([name, value]) => [
      name,
      mask(value, { holder: 'header', name, outer: 'headers', step: 0 }),
    ]),
    redirectedTo: redirectedTo && mask(redirectedTo),
    protocol: protocol && mask(protocol),
    body: kept,
    lacks: isLost ? (keepsBodies ? 'secret' : 'left out') : exchange.lacks,
    aside: keepsBodies && aside ? maskBody(aside, mask, where) : undefined,
  };
}

export function maskExchanges(tape: Tape, mask: Mask, keepsBodies: boolean): Pick<Tape, 'exchanges' | 'cues'> {
  const withMessages = new Set(tape.cues.map((cue) => cue.type === 'message' && cue.exchange));
  const exchanges = tape.exchanges.map((it, i) => maskExchange(it, mask, keepsBodies, withMessages.has(i)));
  const ends = exchanges.map(({ body }, i) => {
    const before = tape.exchanges[i]!.body;
    return body && before && body.data !== before.data ? chunkEnds(before, body) : undefined;
  });
  const cues = tape.cues.flatMap((cue): Cue[] => {
    if (cue.type === 'chunk') return [{ ...cue, upTo: ends[cue.exchange]?.(cue.upTo) ?? cue.upTo }];
    if (cue.type === 'end' && cue.reason) return [{ ...cue, reason: mask(cue.reason) }];
    if (cue.type !== 'message') return [cue];
    const body = keepsBodies ? maskBody(cue, mask, { holder: 'body', step: cue.step }) : undefined;
    if (!body && keepsBodies) exchanges[cue.exchange]!.lacks = 'secret';
    return body ? [{ ...cue, data: body.data, id: cue.id && mask(cue.id) }] : [];
  });
  return { exchanges, cues };
}
