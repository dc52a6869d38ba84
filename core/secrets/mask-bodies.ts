import type { Body, Cue, Exchange, Payload, StandIn, Tape } from '../tape/format.ts';
import { isMask, MASK } from '../value/mask.ts';
import { chunkEnds } from './chunk-ends.ts';
import { replaceJsonValues } from './formats/json.ts';
import type { Mask, Whereabouts } from './mask.ts';

/** For an address or another text with no name that the app gets back in a rerun. */
export const GIVEN: Whereabouts = { holder: 'code', step: 0, role: 'given' };

const MIN_TELLING_NUMBER = 6;
const WORDS = /^[a-z_-]+$/i;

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
      const masked = mask(name, { ...where, name: `${outer} (keys)`, role: 'identity' });
      known.set(name, WORDS.test(name) && !isMask(masked) ? name : masked);
    }
    return known.get(name)!;
  };
}

/** JSON is masked value by value, so that it is still JSON afterwards. */
export function maskStructured(text: string, mask: Mask, where: Whereabouts): string {
  // A short text under a name is masked only if the user's patterns hide all that stands under that name.
  const hidden = new Map<string, boolean>();
  const isHidden = (name: string): boolean =>
    hidden.get(name) ?? hidden.set(name, mask('?', { ...where, name, role: 'value' }) === MASK).get(name)!;
  // JSON may stand in other text: in the lines of a stream, or after the number of a socket's message.
  if (!isJson(text)) return mask(text, where);
  // Spreading `where` for each value would take longer than masking it.
  const { holder, step, role } = where;
  const isAllHidden = isHidden(where.name ?? '');
  return replaceJsonValues(
    text,
    (value, { name, outer, above, alias, isGuess, isNumberInList }) => {
      if (isAllHidden || above.some((it) => isHidden(it.name))) return mask(value, { ...where, isSecret: 'here' });
      // Any long list of numbers holds a card's security code by chance.
      if (isNumberInList && value.length < MIN_TELLING_NUMBER) return value;
      const byAlias = alias ? mask(value, { holder, name: alias, outer: name, step, role, isGuess }) : value;
      return isMask(byAlias) ? byAlias : mask(value, { holder, name, outer: outer || where.name, step, role });
    },
    nameMasker(mask, where),
  );
}

/** The masks in `after` that stand where `before` has a number. */
export function numbersMasked(before: string, after: string | undefined): StandIn[] {
  if (after === undefined || after === before) return [];
  const wasNumber: boolean[] = [];
  replaceJsonValues(before, (value, { isNumber }) => (wasNumber.push(isNumber), value));
  const found: StandIn[] = [];
  let index = 0;
  replaceJsonValues(after, (value) => {
    if (wasNumber[index++] && isMask(value)) found.push({ mask: value, kind: 'number' });
    return value;
  });
  return index === wasNumber.length ? found : [];
}

/** Bytes that hold a secret cannot be mended, and give undefined. */
function maskBody(body: Body, mask: Mask, where: Whereabouts): Body | undefined {
  if (!body.binary) return { data: maskStructured(body.data, mask, where) };
  const readable = (atob(body.data).match(/[\t\r\n\x20-\x7e]{6,}/g) ?? []).join('\n');
  return mask(readable) === readable ? body : undefined;
}

function maskExchange(exchange: Exchange, mask: Mask, keepsBodies: boolean, hasMessages: boolean): Exchange {
  const { url, sent, headers, redirectedTo, protocol, body, aside } = exchange;
  const where: Whereabouts = { holder: 'body', step: Infinity, role: 'given' };
  const kept = keepsBodies && body ? maskBody(body, mask, where) : undefined;
  const isLost = body ? !kept : hasMessages && !keepsBodies;
  return {
    ...exchange,
    url: mask(url, GIVEN),
    sent: keepsBodies && sent !== undefined ? maskStructured(sent, mask, { ...where, role: 'value' }) : undefined,
    headers: headers?.map(([name, value]) => [
      name,
      mask(value, { holder: 'header', name, outer: 'headers', step: 0, role: 'given' }),
    ]),
    redirectedTo: redirectedTo && mask(redirectedTo, GIVEN),
    protocol: protocol && mask(protocol),
    body: kept,
    lacks: isLost ? (keepsBodies ? 'secret' : 'left out') : exchange.lacks,
    aside: keepsBodies && aside ? maskBody(aside, mask, where) : undefined,
  };
}

/** One that cannot be mended is compared with nothing. */
export function maskPayloads(payloads: readonly Payload[], mask: Mask, keepsBodies: boolean): Payload[] {
  const where: Whereabouts = { holder: 'body', step: Infinity, role: 'value' };
  return payloads.map(({ event, ...body }) => ({
    event,
    ...((keepsBodies && maskBody(body, mask, where)) || { data: MASK }),
  }));
}

export function maskExchanges(
  tape: Tape,
  mask: Mask,
  keepsBodies: boolean,
): Pick<Tape, 'exchanges' | 'cues'> & { numbers: StandIn[] } {
  const withMessages = new Set(tape.cues.map((cue) => cue.type === 'message' && cue.exchange));
  const exchanges = tape.exchanges.map((it, i) => maskExchange(it, mask, keepsBodies, withMessages.has(i)));
  const ends = exchanges.map(({ body }, i) => chunkEnds(tape.exchanges[i]!.body, body));
  const numbers = tape.exchanges.flatMap(({ body }, i) =>
    body ? numbersMasked(body.data, exchanges[i]!.body?.data) : [],
  );
  const cues = tape.cues.flatMap((cue): Cue[] => {
    if (cue.type === 'chunk') return [{ ...cue, upTo: ends[cue.exchange]!(cue.upTo) }];
    if (cue.type === 'end' && cue.reason) return [{ ...cue, reason: mask(cue.reason) }];
    if (cue.type === 'posted' && !keepsBodies) return [];
    if (cue.type !== 'message') return [cue];
    const body = keepsBodies ? maskBody(cue, mask, { holder: 'body', step: cue.step, role: 'given' }) : undefined;
    if (!cue.binary) numbers.push(...numbersMasked(cue.data, body?.data));
    if (!body && keepsBodies) exchanges[cue.exchange]!.lacks = 'secret';
    return body ? [{ ...cue, data: body.data, id: cue.id && mask(cue.id) }] : [];
  });
  return { exchanges, cues, numbers };
}
