import type { Notice } from '../../core/protocol/messages.ts';

const MAX_PER_TOPIC = 50;

/** What the panel should tell the user, each thing once. */
export class Notices {
  #notices: Notice[] = [];
  readonly #onChange: () => void;

  constructor(onChange: () => void) {
    this.#onChange = onChange;
  }

  get all(): Notice[] {
    return this.#notices;
  }

  add(notice: Notice): void {
    const sameTopic = this.#notices.filter(({ topic }) => topic === notice.topic);
    if (sameTopic.length > MAX_PER_TOPIC) return;
    if (sameTopic.some(({ text, view }) => text === notice.text && view === notice.view)) return;
    const isFull = sameTopic.length === MAX_PER_TOPIC;
    this.#notices.push(isFull ? { topic: notice.topic, text: 'There are more notices of this kind.' } : notice);
    this.#onChange();
  }

  clear(topic: Notice['topic']): void {
    this.#notices = this.#notices.filter((notice) => notice.topic !== topic);
  }

  readonly report = (error: unknown): undefined => {
    const text = error instanceof Error ? error.message : 'unknown error';
    this.add({ topic: 'error', text: `Strata hit an error, and may have missed something: ${text}` });
  };

  /** Wraps our own code where the app or its framework calls it: a fault is reported and goes no further. */
  guard<A extends unknown[], R>(body: (...args: A) => R): (...args: A) => R | undefined {
    const report = this.report;
    return function (this: unknown, ...args) {
      try {
        return body.apply(this, args);
      } catch (error) {
        return report(error);
      }
    };
  }
}
