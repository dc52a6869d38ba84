import { digestOf, isDigest } from '../tape/payload-digests.ts';
import { Capturer } from '../value/capture.ts';
import { MASK } from '../value/mask.ts';
import { mismatchesOf } from './compare-values.ts';
import { describeMismatch } from './difference-excerpts.ts';
import type { Difference } from './difference.ts';
import type { Output } from './outputs.ts';
import { sentData } from './request-rules.ts';
import type { TextRule } from './text-rule.ts';

/** A chosen file, in a payload. */
const FILE = /file (.+?) \(\d+ bytes(?:, checksum \w+)?\)/g;

type Contents = Pick<Output, 'title' | 'headers' | 'body' | 'payload'>;
export type ContentChange = Pick<Difference, 'place' | 'recorded' | 'now' | 'shown' | 'values'>;

/** Compares the headers and bodies of requests, messages and stored items. */
export class ContentComparer {
  readonly #rule: TextRule;
  readonly #chosenFiles: ReadonlySet<string>;
  readonly #hasPayloads: boolean;

  /** A rerun is given its own files for those that were chosen, so what they hold says nothing of the app. */
  constructor(rule: TextRule, chosenFiles: readonly string[], hasPayloads: boolean) {
    this.#rule = rule;
    this.#chosenFiles = new Set(chosenFiles);
    this.#hasPayloads = hasPayloads;
  }

  /** `noun` is what the body is called. */
  compare(recorded: Contents, now: Contents, noun: string): ContentChange[] {
    const rule = this.#rule;
    const texts = this.#bodiesOf(recorded, now);
    const bodies = texts[0] === texts[1] ? texts : texts.map((it) => (it === undefined ? it : (sentData(it) ?? it)));
    const changesIn = ([before, after]: readonly unknown[], part: string): ContentChange[] => {
      const capturer = new Capturer();
      const values = () => ({ recorded: before ?? null, now: rule.withoutSecrets(structuredClone(after ?? null)) });
      return mismatchesOf(capturer.capture(before), capturer.capture(after), rule).map((it) => ({
        ...describeMismatch(it, (path) => `${part}${path} of ${recorded.title}`, rule),
        values,
      }));
    };
    return [...changesIn(bodies, noun), ...changesIn([recorded.headers, now.headers], 'the headers')];
  }

  #bodiesOf(recorded: Contents, now: Contents): [string | undefined, string | undefined] {
    // The file may lack the payload: it was left out with the responses, or the page left before it had been read.
    const isLacking = recorded.payload === undefined && (!this.#hasPayloads || recorded.body === now.body);
    if (isLacking) return [recorded.body, now.body];
    const [before, after] = [recorded.payload ?? recorded.body, now.payload ?? now.body];
    if (before === undefined || after === undefined) return [before, after];
    if (digestOf(before) === after || before === digestOf(after)) return [before, before];
    // The start of the two says more than their checksums.
    if (isDigest(before) && before !== after && !this.#rule.fits(recorded.body ?? '', now.body ?? ''))
      return [`${recorded.body} ${before}`, `${now.body} ${after}`];
    return [before.replace(FILE, (all, name: string) => (this.#chosenFiles.has(name) ? `file ${MASK}` : all)), after];
  }
}
