import type { Action, Assertion } from './action.ts';
import { Gesture } from './gesture.ts';
import type { LoadActions } from './load-actions.ts';
import { addressAssertions, errorAssertion } from './page-assertions.ts';
import type { PageTexts } from './page-texts.ts';
import { randomPinForGesture } from './pins.ts';
import { drawsOn } from './random-values.ts';
import { RequestAssertions } from './request-assertions.ts';
import { stateAssertions } from './state-assertions.ts';
import { textAssertions } from './text-assertions.ts';
import type { Varying } from './varying.ts';

/** An assertion in its place. */
export interface Check extends Assertion {
  /** The same for any range of steps that has it. */
  readonly id: string;
  /** The gesture that it is about: its id, and its words. */
  readonly gesture: string;
  readonly after: string;
}

/** A gesture's statements, and its checks. */
export type Paragraph = readonly (string | Check)[];

/** Lays out a test: the set-up in one paragraph for each page load, and then one for each gesture that is checked. */
class Layout {
  readonly paragraphs: Paragraph[] = [];
  readonly summaries: string[] = [];
  readonly #varying: Varying;
  readonly #requests: RequestAssertions;
  #open: (string | Check)[] = [];
  /** The requests of a gesture that left its page, which can be asked about once the next one is there. */
  #owed: Check[] = [];

  constructor(varying: Varying) {
    this.#varying = varying;
    this.#requests = new RequestAssertions(varying);
  }

  arrive(lines: readonly string[]): void {
    this.#open.push(...lines, ...this.#owed.splice(0));
  }

  endParagraph(): void {
    if (this.#open.length > 0) this.paragraphs.push(this.#open);
    this.#open = [];
  }

  /** Gestures that end before step `from` are only done. */
  addLoad(load: LoadActions, number: number, from: number): void {
    const { history, tape, actions, texts, isLeftByApp } = load;
    const varying = this.#varying;
    const placed = (after: string, cue: number, assertions: readonly Assertion[]): Check[] =>
      assertions.map((it) => ({ ...it, after, gesture: `${number} ${cue}`, id: `${number} ${cue} ${it.label}` }));
    const noError = (): Check[] =>
      placed(isLeftByApp ? 'before the page is left' : 'at the end', Infinity, [errorAssertion(history, varying)]);
    const gestures = actions.filter(({ cues, summary }) => cues && summary !== undefined);
    const stepBefore = (action: Action | undefined): number => (action ? tape.cues[action.cues![0]]!.step : load.to);

    this.arrive(load.arrival);
    if (load.isBrief) return;
    const isOpeningTested = from <= history.first + 1 && (number > 1 || gestures.length === 0);
    if (isOpeningTested && !(isLeftByApp && gestures.length === 0)) {
      const opening = new Gesture(history, history.first, history.first, stepBefore(gestures[0]));
      const shown = [...textAssertions(opening, texts, varying, true), ...stateAssertions(opening, varying)];
      this.#open.push(...placed('the page loads', -1, shown));
    }
    let isTesting = false;
    for (const action of actions) {
      const place = gestures.indexOf(action);
      if (place < 0) {
        this.#open.push(...action.lines);
        continue;
      }
      const [first, last] = action.cues!;
      const next = gestures[place + 1];
      const gesture = new Gesture(history, stepBefore(action), tape.cues[last]!.step, stepBefore(next));
      const pin = randomPinForGesture(drawsOn(tape.cues.slice(first, next?.cues![0])), varying);
      const sent = placed(action.summary!, first, this.#requests.of(gesture, action.summary!.startsWith('fill')));
      if (action.step < from) {
        this.#open.push(...pin, ...action.lines);
        continue;
      }
      if (!isTesting) this.endParagraph();
      isTesting = true;
      this.summaries.push(action.summary!);
      if (isLeftByApp && !next) {
        this.#open.push(...noError(), ...pin, ...action.lines);
        this.#owed = sent;
        return;
      }
      const checks = [...sent, ...placed(action.summary!, first, this.#outcomeOf(gesture, texts))];
      this.#open.push(...pin, ...action.lines.filter((line) => !checks.some(({ code }) => code === line)), ...checks);
      if (checks.length > 0) this.endParagraph();
    }
    if (!isTesting && !isOpeningTested && !isLeftByApp && from <= load.to) {
      const rest = new Gesture(history, from - 1, from - 1, load.to);
      this.#open.push(...placed('these steps', -1, this.#outcomeOf(rest, texts)));
    }
    const isTested = isTesting || this.#open.some((it) => typeof it !== 'string');
    if (isTested && !isLeftByApp) this.#open.push(...noError());
    this.endParagraph();
  }

  #outcomeOf(gesture: Gesture, texts: PageTexts): Assertion[] {
    const varying = this.#varying;
    return [
      ...addressAssertions(gesture, varying),
      ...textAssertions(gesture, texts, varying, false),
      ...stateAssertions(gesture, varying),
    ];
  }
}

/** `from` is a step of the last load. If that is its first, the earlier loads are checked too. */
export function paragraphsOf(
  loads: readonly LoadActions[],
  leaving: readonly string[],
  from: number,
  varying: Varying,
): Pick<Layout, 'paragraphs' | 'summaries'> {
  const layout = new Layout(varying);
  const earlierFrom = from <= loads.at(-1)!.history.first + 1 ? 0 : Infinity;
  for (const [i, load] of loads.entries()) layout.addLoad(load, i + 1, i === loads.length - 1 ? from : earlierFrom);
  layout.arrive(leaving);
  layout.endParagraph();
  return layout;
}
