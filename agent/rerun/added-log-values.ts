import type { Hit } from '../../core/logs/hits.ts';
import { packValue } from '../../core/protocol/value-codec.ts';
import { preview } from '../../core/value/preview.ts';
import type { Shape } from '../../core/value/shape.ts';
import type { OpenStep } from '../recorder/open-step.ts';

const MAX_OBJECTS = 2_000;
const MAX_CHARACTERS = 200_000;
const MAX_ERROR_LENGTH = 300;
const SIGNAL = Symbol.for('preact-signals');

/** The history holds a signal as a reference to its cell, which a log has no use for. */
function describeSignal(object: object, prototype: object | null): Shape | undefined {
  if (!prototype || (prototype as { brand?: symbol }).brand !== SIGNAL) return undefined;
  const value = (object as { peek(): unknown }).peek();
  return { type: 'object', label: 'Signal', size: 1, keys: ['value'], children: [value] };
}

/** Captures what the logs of a rerun read, each with its place on the tape. Nothing of it enters the history. */
export class RerunLogs {
  readonly #step: OpenStep;
  #cue = -1;
  #stepAtCue = 0;
  #isOver = false;

  constructor(step: OpenStep) {
    this.#step = step;
  }

  begin(cue: number): void {
    this.#cue = cue;
    this.#stepAtCue = this.#step.onPage;
  }

  end(): void {
    this.#isOver = true;
  }

  note(id: number, read: () => unknown, send: (json: string) => void): void {
    if (this.#isOver) return;
    const place = { id, cue: this.#cue, steps: Math.max(0, this.#step.onPage - this.#stepAtCue) };
    const textOf = (outcome: Pick<Hit, 'value' | 'thrown'>): string => JSON.stringify({ ...place, ...outcome });
    const capturer = this.#step.capturer.apart(MAX_OBJECTS);
    capturer.describers.unshift(describeSignal);
    let value: unknown;
    try {
      value = read();
    } catch (error) {
      return send(textOf({ thrown: preview(capturer.capture(error), MAX_ERROR_LENGTH) }));
    }
    const text = textOf({ value: packValue(value, capturer) });
    send(text.length <= MAX_CHARACTERS ? text : textOf({ thrown: null }));
  }
}
