import type { CueOf, Tape } from '../../core/tape/format.ts';
import { thenUnseen } from '../page/ambient-cause.ts';
import { patchBeneath, patchGetter } from '../page/patch.ts';
import type { MediaLog, MediaStandIn } from '../tape/media.ts';

type State = Pick<HTMLMediaElement, 'duration' | 'paused' | 'ended' | 'readyState'> & { position: number };

const UNLOADED: State = { position: 0, duration: NaN, paused: true, ended: false, readyState: 0 };

/**
 * Gives audio and video their recorded events and positions, since they play in real time and a rerun does not. An
 * element that the app tells something else than it did stays where the app put it, so that the change shows, and
 * the same in every run.
 */
export class RerunMedia implements MediaStandIn {
  readonly notes = new Set<string>();
  readonly #log: MediaLog;
  /** By the element's number. One with no entry is the browser's. */
  readonly #states = new Map<number, State>();
  readonly #parted = new Set<number>();
  readonly #replayed = new WeakSet<Event>();

  constructor({ cues }: Tape, log: MediaLog) {
    this.#log = log;
    const own = cues.filter((it) => it.type === 'media');
    for (const { nth } of own) this.#states.set(nth, UNLOADED);
    // An element that failed needs the browser's own `error`.
    for (const { nth, event } of own) if (event === 'error') this.#states.delete(nth);
    if (own.length === 0) return;
    log.standIn = this;
    const { prototype } = HTMLMediaElement;
    for (const name of ['duration', 'paused', 'ended', 'readyState'] as const)
      patchGetter(prototype, name, (read, media) => this.#stateOf(media)?.[name] ?? read());
    // The file may be on a host that a rerun does not reach.
    const played = new Set(own.flatMap(({ nth, event }) => (event === 'playing' ? nth : [])));
    patchBeneath(prototype, 'play', (proceed, media, args) =>
      thenUnseen(
        proceed(args) as Promise<void>,
        () => {},
        (error) => {
          if (!this.#stateOf(media) || !played.has(log.about(media)!.nth)) throw error;
        },
      ),
    );
  }

  positionOf(media: HTMLMediaElement): number | undefined {
    return this.#stateOf(media)?.position;
  }

  followsTape(media: HTMLMediaElement): boolean {
    return !!this.#stateOf(media) && !this.#parted.has(this.#log.about(media)!.nth);
  }

  lets(event: Event, media: HTMLMediaElement): boolean {
    return this.#stateOf(media) ? this.#replayed.has(event) : event.isTrusted;
  }

  onCommand(media: HTMLMediaElement, command: string, position?: number): void {
    const state = this.#stateOf(media);
    const change = position === undefined ? { paused: command === 'pause' } : { position };
    if (state) this.#states.set(this.#log.about(media)!.nth, { ...state, ...change });
  }

  /** Whether the app has made the element, and told it as much as it had by then. */
  isReady({ nth, command = '' }: CueOf<'media'>): boolean {
    const told = this.#commandTo(nth);
    return (
      !this.#states.has(nth) ||
      this.#parted.has(nth) ||
      (told !== undefined && !(parseInt(told || '0') < parseInt(command)))
    );
  }

  give(cue: CueOf<'media'>): void {
    const { nth, position, duration = NaN, paused = false, ended = false, readyState } = cue;
    const media = this.#log.find(nth);
    if (!this.#states.has(nth)) return;
    if (this.#commandTo(nth) !== (cue.command ?? '')) {
      this.#parted.add(nth);
      this.notes.add('An audio or video element was not used as in the recording, and did not play on from there.');
    }
    if (!this.#parted.has(nth))
      this.#states.set(nth, { position, duration: duration < 0 ? Infinity : duration, paused, ended, readyState });
    else if (cue.event !== 'timeupdate') return;
    const event = new Event(cue.event);
    this.#replayed.add(event);
    media?.dispatchEvent(event);
  }

  release(): void {
    this.#states.clear();
    this.#log.standIn = undefined;
  }

  #commandTo(nth: number): string | undefined {
    const media = this.#log.find(nth);
    return media && this.#log.about(media)!.command;
  }

  #stateOf(media: HTMLMediaElement): State | undefined {
    return this.#states.get(this.#log.about(media)?.nth ?? -1);
  }
}
