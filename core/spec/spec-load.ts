import type { History } from '../history/history.ts';
import type { PageLoad } from '../recording/page-load.ts';
import type { Cue, Tape, Target } from '../tape/format.ts';
import { PageTexts } from './page-texts.ts';
import { tapeFromEvents } from './tape-from-events.ts';
import type { Varying } from './varying.ts';

/** What a test is written from, of one page load. */
export interface SpecLoad {
  readonly history: History;
  readonly tape: Tape;
  /** The tape was made of the timeline's events. */
  readonly isFromEvents: boolean;
  readonly texts: PageTexts;
  /** The last step that the test goes to. */
  readonly to: number;
}

export type LoadParts = Pick<PageLoad, 'history' | 'url' | 'tape' | 'pictures'>;

/** The load's own tape is left aside if it ends before step `to`. */
export function specLoadOf({ history, url, tape, pictures }: LoadParts, to: number): SpecLoad {
  const own = typeof tape === 'object' && !(tape.stopped && tape.end.step < to) ? tape : undefined;
  return { history, tape: own ?? tapeFromEvents(history, url), isFromEvents: !own, texts: new PageTexts(pictures), to };
}

/** The load with no input that goes by a name or a value which will be another in the next run. */
export function withSteadyInputs(load: SpecLoad, varying: Varying): SpecLoad {
  const { tape, texts } = load;
  const steady = (text: string | undefined): string | undefined => (text && varying.hasText(text) ? undefined : text);
  const targets = tape.targets.map((target): Target => {
    if (!target.actedOn) return target;
    const [name = '', label, testId, mark] = [target.name, target.label, target.testId, target.mark].map(steady);
    return { ...target, name, label, testId, mark };
  });
  // `selectOption` takes an option's label too, and that is what the user chose by.
  const byLabel = (step: number, value: string): string => steady(texts.optionLabel(step, value)) ?? value;
  const cues = tape.cues.map((cue): Cue =>
    cue.type === 'choose' ? { ...cue, values: cue.values.map((it) => byLabel(cue.step, it)) } : cue,
  );
  return { ...load, tape: { ...tape, targets, cues } };
}
