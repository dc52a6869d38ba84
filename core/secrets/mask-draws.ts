import type { Draws } from '../tape/format.ts';
import { toBase64 } from '../value/base64.ts';
import type { Mask } from './mask.ts';

const NANOID_ALPHABET = 'useandom-26T198340PX75pxJACKVERYMINDBUSHWOLF_GQZbfghjklqvwyzrict';
/** A caller that draws no more than this between two inputs is throwing a die, and cannot be making a key. */
const MAX_HARMLESS_BYTES = 4;
/** A shorter text may stand in the file by chance. */
const MIN_SPELLING = 8;

/** How ids commonly spell these random bytes. */
export function spellingsOf(id: string): string[] {
  if (id.includes('-')) return [id.slice(0, 8)];
  const bytes = Uint8Array.from(id.match(/\w\w/g) ?? [], (it) => parseInt(it, 16));
  const letters = Array.from(bytes, (byte) => NANOID_ALPHABET[byte & 63]);
  const words = new Uint32Array(bytes.buffer, 0, bytes.length >> 2);
  return [
    id,
    bytes.length === 16 ? `${id.slice(0, 8)}-${id.slice(8, 12)}-4` : '',
    letters.join(''),
    letters.toReversed().join(''),
    toBase64(bytes).replace(/=+$/, ''),
    ...['', ',', '-', ' '].flatMap((between) => [bytes.join(between), words.join(between)]),
  ].filter((it) => it.length >= MIN_SPELLING);
}

function idsOf({ ids, byCaller = [] }: Draws): string[] {
  const others = byCaller.flatMap(({ source, values }) => (source === 'uuid' || source === 'bytes' ? values : []));
  return [...ids, ...others].filter((it) => typeof it === 'string');
}

/** Those of the ids that are spelled in one of the texts, in one pass over each. */
function idsIn(texts: Iterable<string>, ids: readonly string[], isKept: (text: string) => boolean): Set<string> {
  const byStart = new Map<string, { id: string; spelling: string }[]>();
  for (const id of ids) {
    for (const spelling of spellingsOf(id)) {
      const start = spelling.slice(0, MIN_SPELLING);
      if (!byStart.get(start)?.push({ id, spelling })) byStart.set(start, [{ id, spelling }]);
    }
  }
  const found = new Set<string>();
  for (const text of byStart.size > 0 ? texts : []) {
    const here: string[] = [];
    for (let at = 0; at + MIN_SPELLING <= text.length; at++)
      for (const { id, spelling } of byStart.get(text.slice(at, at + MIN_SPELLING)) ?? [])
        if (!found.has(id) && text.startsWith(spelling, at)) here.push(id);
    if (here.length > 0 && isKept(text)) for (const id of here) found.add(id);
  }
  return found;
}

/**
 * Random bytes may be a key. They are kept only if they made an id that stands unmasked in one of `texts`, which the
 * file holds anyway.
 */
export function drawsMasker(
  all: readonly (Draws | undefined)[],
  texts: Iterable<string>,
  mask: Mask,
): (draws: Draws | undefined) => Draws | undefined {
  const ids = all.flatMap((draws) => (draws ? idsOf(draws) : []));
  const shown = idsIn(texts, ids, (text) => mask(text) === text);
  const ifShown = <T>(id: T): T | null => (shown.has(id as string) && mask(id as string) === id ? id : null);
  return (draws) =>
    draws && {
      ...draws,
      ids: draws.ids.map(ifShown),
      byCaller: draws.byCaller?.map((it) => {
        const isDie = it.values.length <= MAX_HARMLESS_BYTES && it.values.join('').length <= 2 * MAX_HARMLESS_BYTES;
        return it.source === 'uuid' || (it.source === 'bytes' && !isDie)
          ? { ...it, values: it.values.map(ifShown) }
          : it;
      }),
      answers: draws.answers.map((it) =>
        typeof it === 'string' ? mask(it, { holder: 'prompt', step: Infinity }) : it,
      ),
    };
}
