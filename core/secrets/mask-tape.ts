import { MASK } from '../value/mask.ts';
import type { Mask, Placed, Whereabouts } from './mask.ts';
import { hasRecords, rewriteRecords } from '../tape/database-records.ts';
import type { Check, Cue, StandIn, Start, Tape } from '../tape/format.ts';
import { rewriteStored } from '../tape/stored-value.ts';
import { GIVEN, maskExchanges, maskPayloads, maskStructured, numbersMasked } from './mask-bodies.ts';
import { drawsMasker } from './mask-draws.ts';
import { looksRandom, UUID } from './random-text.ts';
import { PLAIN_COOKIE } from './secret-names.ts';
import { maskTargets, maskTargetText } from './mask-targets.ts';
import { withoutSecretTyping } from './mask-typing.ts';

export interface TapeOptions {
  /** False leaves out the responses and messages, and IndexedDB, in which apps keep copies of them. */
  readonly bodies: boolean;
  /** False leaves out the text around targets. */
  readonly text: boolean;
  /** The texts that each masked field has been given, shared by the loads of one file. It is added to. */
  readonly typed?: Map<string, string[]>;
}

const OPAQUE = /^(?=.*\d)(?=.*[a-z])[\w.~+/=:|-]{24,}$/i;

function maskStart(start: Start, mask: Mask, keepsDatabases: boolean, numbers: StandIn[]): Start {
  const stored = (value: string, name: string): string => {
    const where: Whereabouts = { holder: 'storage', name, step: 0, role: 'given' };
    // The app parses what it stored as JSON, so a text keeps its quotes.
    const quoted = /^"([^"\\]*)"$/.exec(value)?.[1];
    if (quoted !== undefined) return `"${stored(quoted, name)}"`;
    if (OPAQUE.test(value) && !UUID.test(value) && looksRandom(value))
      return mask(value, { ...where, isSecret: 'everywhere' });
    const masked = maskStructured(value, mask, where);
    numbers.push(...numbersMasked(value, masked));
    return masked;
  };
  const item = ([name, value]: [string, string]): [string, string] => [mask(name, GIVEN), stored(value, name)];
  const databases = start.databases?.map((it) => ({
    ...it,
    name: mask(it.name),
    ...(keepsDatabases
      ? { stores: it.stores.map((store) => ({ ...store, name: mask(store.name) })) }
      : { version: 0, stores: [] }),
  }));
  return {
    ...start,
    url: mask(start.url, GIVEN),
    historyState: start.historyState && rewriteStored(start.historyState, (text) => stored(text, 'state')),
    localStorage: start.localStorage.map(item),
    sessionStorage: start.sessionStorage.map(item),
    cookies: start.cookies.map(([name, value]) => item([name, PLAIN_COOKIE.test(value) ? value : MASK])),
    databases:
      databases &&
      rewriteRecords(databases, (text, name) => (name === undefined ? mask(text, GIVEN) : stored(text, name))),
  };
}

function maskCue(cue: Cue, mask: Mask): Cue {
  const text = (it: string): string => mask(it, { holder: `input ${cue.type}`, step: cue.step });
  if (cue.type === 'traverse') return { ...cue, url: mask(cue.url, GIVEN) };
  if (cue.type === 'secret') return { ...cue, name: maskTargetText(cue.name, 'secret', mask) };
  if (cue.type === 'posted') {
    const data = maskStructured(cue.data, mask, { holder: 'body', step: cue.step, role: 'given' });
    return { ...cue, origin: mask(cue.origin, GIVEN), data };
  }
  if (cue.type === 'fail') return { ...cue, reason: mask(cue.reason) };
  if (cue.type === 'choose') return { ...cue, values: cue.values.map(text) };
  if (cue.type === 'files') return { ...cue, names: cue.names.map(text) };
  return cue.type === 'paste' ? { ...cue, data: cue.data.map(([type, data]) => [type, text(data)]) } : cue;
}

/**
 * A copy with every text put through `mask`, and with the typing of each masked text replaced by one cue. Its
 * stand-ins cover only numbers: other kinds take knowing the secret.
 */
export function maskTape(tape: Tape, mask: Mask, options: TapeOptions, textsInFile: Iterable<string> = []): Tape {
  const { exchanges, cues: answered, numbers } = maskExchanges(tape, mask, options.bodies);
  const cues = withoutSecretTyping(answered, tape.targets, mask, options.typed).map((cue) => maskCue(cue, mask));

  const texts = [...exchanges.flatMap(({ url, sent = '' }) => [url, sent]), ...textsInFile];
  const maskCookie = ([name, value]: [string, string]): [string, string] => {
    const isInFile = (): boolean => texts.some((it) => it.includes(value) && mask(it) === it);
    return [mask(name, GIVEN), PLAIN_COOKIE.test(value) || isInFile() ? mask(value, { ...GIVEN, name }) : MASK];
  };
  const maskDraws = drawsMasker(
    [tape.start.draws, ...cues.map((cue) => ('check' in cue ? cue.check?.draws : undefined))],
    texts,
    mask,
  );
  const maskCheck = (check: Check): Check => ({
    ...check,
    draws: maskDraws(check.draws),
  });
  const losesRecords = !options.bodies && hasRecords(tape.start);
  const start = maskStart(tape.start, mask, options.bodies, numbers);
  return {
    ...tape,
    standIns: [...(tape.standIns ?? []), ...numbers],
    gaps: [...tape.gaps.map((it) => mask(it)), ...(losesRecords ? ['IndexedDB was left out with the responses.'] : [])],
    start: { ...start, draws: maskDraws(tape.start.draws) },
    targets: maskTargets(tape.targets, cues, mask, options.text),
    exchanges: exchanges.map((it) => (it.cookies ? { ...it, cookies: it.cookies.map(maskCookie) } : it)),
    payloads: tape.payloads && maskPayloads(tape.payloads, mask, options.bodies),
    cues: cues.map((cue) => ('check' in cue && cue.check ? { ...cue, check: maskCheck(cue.check) } : cue)),
    end: { ...tape.end, check: maskCheck(tape.end.check) },
  };
}

/** The texts that `maskTape` will ask about, for the search that comes before masking. */
export function textsOnTape(tape: Tape, options: TapeOptions): Placed[] {
  const texts: Placed[] = [];
  const note: Mask = (text, where = { holder: 'code', step: 0 }) => (texts.push({ text, where }), text);
  maskTape(tape, note, options);
  return texts;
}
