import { usersViewOf } from '../../../core/environment/owners.ts';
import { sourceText } from '../../../core/history/labels.ts';
import { nameOf } from '../../../core/history/names.ts';
import { lineText, TextComparer } from '../../../core/rerun/compare-text.ts';
import { Tickers } from '../../../core/rerun/tickers.ts';
import type { Check, Tape } from '../../../core/tape/format.ts';
import { checkOf, textsOf } from '../../../core/tape/page-text.ts';
import type { JudgeParts } from './judge.ts';

const MAX_LINES = 6;
const NOTHING = '(nothing)';
/** Of the texts since the last that matched. */
const MAX_REMEMBERED = 100;
/** After how many changes a number counts as a ticker. Where the recorded page was at rest, a count-up may yet end. */
const TICKS = { restless: 3, atRest: 90 };
/** How long a menu or a dialog may take to fade out, while quick inputs go on. */
const LEAVING_MS = 1_000;

type Lines = readonly string[];

export interface TextLook {
  /** `ahead`: the recording was on its way to what the page shows. */
  readonly verdict: 'same' | 'ahead' | 'differs';
  readonly isKnown: boolean;
  readonly lines: Lines;
  readonly missing: Lines;
  readonly extra: Lines;
  /** The index of the first line that is wrong. */
  readonly at: number;
}

/** Compares the visible text, and finds the input after which it went wrong. */
export class TextJudge {
  readonly notes: string[] = [];
  readonly #parts: JudgeParts;
  readonly #comparer: TextComparer;
  readonly #texts: Generator<[Check, Lines]>;
  /** The recorded texts that come next. */
  readonly #coming: [Check, Lines][] = [];
  readonly #times: Map<Check | undefined, number>;
  #watched: { check: Check; tickers: Tickers } | undefined;
  #agreed: Lines = [];
  #since: { lines: Lines; input: string; step: number }[] = [];

  constructor(parts: JudgeParts) {
    this.#parts = parts;
    this.#comparer = new TextComparer((text) => parts.likeness.plain(text));
    this.#texts = textsOf(parts.tape);
    this.#times = new Map([...parts.tape.cues, parts.tape.end].map((it) => [checkOf(it), it.time]));
    if (textsOf(parts.tape).next().done)
      this.notes.push('The recording holds no text of the page, so only state was compared.');
  }

  async compare({ check }: Tape['end'], isLast: boolean): Promise<TextLook> {
    const lines = await this.#parts.player.call('text');
    const [recorded, following] = check.text ? this.#recordedAt(check) : [];
    if (this.#watched?.check !== check) this.#watched = { check, tickers: new Tickers() };
    const { tickers } = this.#watched;
    tickers.see(lines);
    const ticks = check.restless ? TICKS.restless : TICKS.atRest;
    const difference = recorded && this.#comparer.compare(recorded, tickers.stoppedAt(recorded, ticks));
    if (!difference) return { verdict: 'same', isKnown: !!recorded, lines, missing: [], extra: [], at: 0 };
    const missing = difference.missing.map((index) => recorded[index]!);
    const extra = difference.extra.map((index) => lines[index]!);
    const digitless = (some: Lines): string => some.join().replace(/[\d.,]+/g, '');
    const isCounting =
      digitless(missing) === digitless(extra) &&
      following !== undefined &&
      this.#comparer.shows(following, [], missing);
    const isAhead =
      check.restless &&
      !isLast &&
      following &&
      (this.#comparer.shows(following, extra, missing) ||
        (isCounting && check.animated) ||
        (extra.length === 0 && this.#wasLeaving(check, missing)));
    return {
      verdict: isAhead ? 'ahead' : 'differs',
      isKnown: true,
      lines,
      missing,
      extra,
      at: difference.extra[0] ?? difference.missing[0]!,
    };
  }

  async conclude({ verdict, isKnown, lines, missing, extra, at }: TextLook, step: number): Promise<void> {
    const { report, player, session } = this.#parts;
    if (verdict === 'same' && isKnown) return void ([this.#agreed, this.#since] = [lines, []]);
    this.#since = [...this.#since.slice(-MAX_REMEMBERED), { lines, step, input: report.inputAt(Infinity, true) }];
    if (verdict !== 'differs') return;

    // The recording has no text from before a move of the pointer, but the page's own tells when the fault came.
    const lost = missing.filter((line) => this.#comparer.shows(this.#agreed, [line], []));
    const added = extra.filter((line) => this.#comparer.shows(this.#agreed, [], [line]));
    const firstWrong =
      lost.length + added.length > 0
        ? this.#since.find((it) => this.#comparer.shows(it.lines, added, lost))
        : undefined;
    const { tree } = session.client;
    const drawer = tree.views.get(await player.call('viewOfLine', at));
    const view = drawer && usersViewOf(tree, drawer);
    const [recorded, now] = [missing, extra].map((some) => some.slice(0, MAX_LINES).map(lineText).join(' | ')) as [
      string,
      string,
    ];
    const shown = report.contrast(recorded, now);
    const source = (view?.site?.origin && sourceText(view.site.origin)) || null;
    report.add(
      {
        step: firstWrong?.step ?? step,
        input: firstWrong?.input ?? report.inputAt(Infinity, false),
        view: view ? nameOf(view) : null,
        name: 'text',
        recorded,
        now,
        source,
      },
      {
        place: 'the text',
        recorded: recorded ? shown.recorded : NOTHING,
        now: now ? shown.now : NOTHING,
        sourceIs: 'drawn by the view at',
      },
    );
  }

  /** Whether the recorded page lost these lines soon after the check, without coming to rest before. */
  #wasLeaving(check: Check, lines: Lines): boolean {
    const until = this.#times.get(check)! + LEAVING_MS;
    for (let i = 1; i < this.#coming.length || this.#pull(); i++) {
      const [later, text] = this.#coming[i]!;
      if (this.#comparer.shows(text, [], lines)) return true;
      if (!later.restless || this.#times.get(later)! > until) break;
    }
    return false;
  }

  /** The recorded text at this check, and at the next that has one. */
  #recordedAt(check: Check): [Lines | undefined, Lines | undefined] {
    while ((this.#coming.length > 0 || this.#pull()) && this.#coming[0]![0] !== check) this.#coming.shift();
    if (this.#coming.length < 2) this.#pull();
    return [this.#coming[0]?.[1], this.#coming[1]?.[1]];
  }

  #pull(): boolean {
    const { done, value } = this.#texts.next();
    return !done && this.#coming.push(value) > 0;
  }
}
