import { MASK } from '../recording/credentials.ts';
import type { Masked, Whereabouts } from '../recording/mask.ts';
import { hasRecords, rewriteRecords } from './databases.ts';
import type { Check, Cue, Draws, Start, Tape } from './format.ts';
import { maskExchanges, maskStructured } from './mask-bodies.ts';
import { maskTargets, maskTargetText } from './mask-targets.ts';
import { withoutSecretTyping } from './mask-typing.ts';
import { piecesOf, spliceBetween, textsOf } from './page-text.ts';

export type Mask = Masked['maskText'];

export interface TapeOptions {
  /** False leaves out the responses and messages, and IndexedDB, in which apps keep copies of them. */
  readonly bodies: boolean;
  /** False leaves the visible text out. */
  readonly text: boolean;
}

/** A choice such as a theme or a language. Any other cookie may be a credential. */
const PLAIN_COOKIE = /^([a-z]{1,12}([_-][a-z]{1,8})?|\d{1,4}|)$/i;
const OPAQUE = /^"?(?=.*\d)(?=.*[a-z])[\w.~+/=:|-]{24,}"?$/i;
const UUID = /^"?[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}"?$/i;
const NANOID_ALPHABET = 'useandom-26T198340PX75pxJACKVERYMINDBUSHWOLF_GQZbfghjklqvwyzrict';
const MIN_ID_BYTES = 6;

function maskStart(start: Start, mask: Mask, keepsDatabases: boolean): Start {
  const stored = (value: string, name: string): string =>
    OPAQUE.test(value) && !UUID.test(value) ? MASK : maskStructured(value, mask, { holder: 'storage', name, step: 0 });
  const item = ([name, value]: [string, string]): [string, string] => [mask(name), stored(value, name)];
  const databases = start.databases?.map((it) => ({
    ...it,
    name: mask(it.name),
    ...(keepsDatabases
      ? { stores: it.stores.map((store) => ({ ...store, name: mask(store.name) })) }
      : { version: 0, stores: [] }),
  }));
  return {
    ...start,
    url: mask(start.url),
    localStorage: start.localStorage.map(item),
    sessionStorage: start.sessionStorage.map(item),
    cookies: start.cookies.map(([name, value]) => item([name, PLAIN_COOKIE.test(value) ? value : MASK])),
    databases:
      databases && rewriteRecords(databases, (text, name) => (name === undefined ? mask(text) : stored(text, name))),
  };
}

function maskCue(cue: Cue, mask: Mask): Cue {
  const text = (it: string): string => mask(it, { holder: `input ${cue.type}`, step: cue.step });
  if (cue.type === 'traverse') return { ...cue, url: mask(cue.url) };
  if (cue.type === 'secret') return { ...cue, name: maskTargetText(cue.name, 'secret', mask) };
  if (cue.type === 'fail') return { ...cue, reason: mask(cue.reason) };
  if (cue.type === 'choose') return { ...cue, values: cue.values.map(text) };
  if (cue.type === 'files') return { ...cue, names: cue.names.map(text) };
  return cue.type === 'paste' ? { ...cue, data: cue.data.map(([type, data]) => [type, text(data)]) } : cue;
}

/** How the ids of common libraries spell these random bytes. */
function spellingsOf(id: string): string[] {
  const bytes = id.match(/\w\w/g)?.map((it) => parseInt(it, 16)) ?? [];
  if (id.includes('-') || bytes.length < MIN_ID_BYTES) return id.includes('-') ? [id] : [];
  const letters = bytes.map((byte) => NANOID_ALPHABET[byte & 63]);
  const asUuid = bytes.length === 16 ? [`${id.slice(0, 8)}-${id.slice(8, 12)}-4`] : [];
  return [id, ...asUuid, letters.join(''), letters.toReversed().join('')];
}

/** Random bytes may be a key. They are kept only if they made an id that the app sent or showed, and that is not masked. */
function maskDraws(draws: Draws | undefined, shown: () => string, mask: Mask): Draws | undefined {
  return (
    draws && {
      numbers: draws.numbers,
      ids: draws.ids.map((id) => (id && spellingsOf(id).some((it) => shown().includes(it)) ? id : null)),
      answers: draws.answers.map((it) =>
        typeof it === 'string' ? mask(it, { holder: 'prompt', step: Infinity }) : it,
      ),
    }
  );
}

/** A copy with every text put through `mask`, and with the typing of each masked text replaced by one cue. */
export function maskTape(tape: Tape, mask: Mask, options: TapeOptions): Tape {
  const { exchanges, cues: answered } = maskExchanges(tape, mask, options.bodies);
  const cues = withoutSecretTyping(answered, tape.targets, mask).map((cue) => maskCue(cue, mask));

  const maskedLines = new Map<string, string>();
  const maskLine = (line: string, step: number): string => {
    const pieces = (): string[] => piecesOf(line).map((it) => mask(it, { holder: 'page text', step }));
    if (!maskedLines.has(line)) maskedLines.set(line, [line.split('\t', 1)[0], ...pieces()].join('\t'));
    return maskedLines.get(line)!;
  };
  // Some checks have gone with the typing, so each splice is made anew.
  const steps = new Map([...cues, tape.end].map((it) => ['check' in it ? it.check : undefined, it.step]));
  const splices = new Map<Check, Check['text']>();
  let before: string[] = [];
  for (const [check, lines] of options.text ? textsOf(tape) : []) {
    if (!steps.has(check)) continue;
    const after = lines.map((line) => maskLine(line, steps.get(check)!));
    splices.set(check, spliceBetween(before, after));
    before = after;
  }

  let sentAndShown: string | undefined;
  const shown = (): string =>
    (sentAndShown ??= [...exchanges.flatMap(({ url, sent }) => [url, sent]), ...maskedLines.values()].join('\n'));
  const maskCheck = (check: Check): Check => ({
    ...check,
    text: splices.get(check),
    draws: maskDraws(check.draws, shown, mask),
  });
  const losesRecords = !options.bodies && hasRecords(tape.start);
  return {
    ...tape,
    gaps: [...tape.gaps.map((it) => mask(it)), ...(losesRecords ? ['IndexedDB was left out with the responses.'] : [])],
    start: { ...maskStart(tape.start, mask, options.bodies), draws: maskDraws(tape.start.draws, shown, mask) },
    targets: maskTargets(tape.targets, cues, mask, options.text),
    exchanges,
    cues: cues.map((cue) => ('check' in cue && cue.check ? { ...cue, check: maskCheck(cue.check) } : cue)),
    end: { ...tape.end, check: maskCheck(tape.end.check) },
  };
}

/** The texts that `maskTape` will ask about, for the search that comes before masking. */
export function textsOnTape(tape: Tape, options: TapeOptions): (Whereabouts & { text: string })[] {
  const texts: (Whereabouts & { text: string })[] = [];
  const note: Mask = (text, where = { holder: 'code', step: 0 }) => (texts.push({ ...where, text }), text);
  maskTape(tape, note, options);
  return texts;
}
