import type { CueOf } from '../../core/tape/format.ts';
import { MEDIA_EVENTS } from '../../core/tape/media-events.ts';
import { listen } from '../page/listeners.ts';
import { patchGetter, patchMembers, patchMethod } from '../page/patch.ts';
import type { TapeRecorder } from './tape.ts';

export type MediaEvent = CueOf<'media'>['event'];

/** What a rerun puts in the browser's place. */
export interface MediaStandIn {
  /** Undefined if the element is left to the browser. */
  positionOf(media: HTMLMediaElement): number | undefined;
  /** Whether the positions that the app reads are still the recorded ones. */
  followsTape(media: HTMLMediaElement): boolean;
  /** Whether the app is to get this event. */
  lets(event: Event, media: HTMLMediaElement): boolean;
  onCommand(media: HTMLMediaElement, command: string, position?: number): void;
}

/** Notes the events of audio and video elements, the positions that the app reads, and what it tells them to do. */
export class MediaLog {
  standIn: MediaStandIn | undefined;
  readonly #tape: TapeRecorder;
  /** In the order in which they were first seen, which is how the tape knows them. */
  readonly #elements: WeakRef<HTMLMediaElement>[] = [];
  readonly #known = new WeakMap<HTMLMediaElement, { nth: number; count: number; command: string }>();
  #readPosition: (media: HTMLMediaElement) => number = () => 0;

  constructor(tape: TapeRecorder) {
    this.#tape = tape;
  }

  watch(guard: (body: (event: Event) => void) => (event: Event) => void): void {
    const { prototype } = HTMLMediaElement;
    // oxlint-disable-next-line typescript/unbound-method -- Always called with a receiver.
    const { get } = Object.getOwnPropertyDescriptor(prototype, 'currentTime')!;
    this.#readPosition = (media) => this.standIn?.positionOf(media) ?? (get!.call(media) as number);
    patchGetter(prototype, 'currentTime', (_, media) => {
      const position = this.#readPosition(media);
      return this.standIn?.followsTape(media) === false ? position : this.#tape.values.give('position', position);
    });
    const onEvent = guard((event) => this.#hear(event));
    const follow = (media: unknown): void => {
      if (!(media instanceof HTMLMediaElement) || this.#known.has(media)) return;
      this.#known.set(media, { nth: this.#elements.push(new WeakRef(media)) - 1, count: 0, command: '' });
      for (const type of MEDIA_EVENTS) media.addEventListener(type, onEvent, true);
    };
    listen(window, 'loadstart', ({ target }) => follow(target), true);
    // An element outside the document, or in a shadow tree, sends nothing to the window.
    patchMembers<HTMLMediaElement>(
      prototype,
      'load, set src',
      (proceed, media, args) => (follow(media), proceed(args)),
    );
    const NativeAudio = Audio;
    window.Audio = new Proxy(NativeAudio, {
      construct(target, args, subclass) {
        const audio = Reflect.construct(target, args, subclass) as HTMLAudioElement;
        follow(audio);
        return audio;
      },
    });
    const command = (media: HTMLMediaElement, name: string, position?: number): void => {
      follow(media);
      const known = this.#known.get(media)!;
      known.command = `${++known.count} ${name}${position === undefined ? '' : ` ${position}`}`;
      this.standIn?.onCommand(media, name, position);
    };
    for (const name of ['play', 'pause'] as const) {
      patchMethod(prototype, name, (proceed, media, args) => {
        const changes = media instanceof HTMLMediaElement && media.paused === (name === 'play');
        const result = proceed(args);
        if (changes && !this.#tape.isInPast) command(media, name);
        return result;
      });
    }
    patchMembers<HTMLMediaElement>(prototype, 'set currentTime', (proceed, media, args) => {
      proceed(args);
      if (!this.#tape.isInPast) command(media, 'seek', Number(args[0]));
    });
  }

  find(nth: number): HTMLMediaElement | undefined {
    return this.#elements[nth]?.deref();
  }

  /** The element's number, and the last thing that the app told it, with a count. */
  about(media: HTMLMediaElement): { nth: number; command: string } | undefined {
    return this.#known.get(media);
  }

  #hear(event: Event): void {
    const media = event.target as HTMLMediaElement;
    const known = this.#known.get(media);
    if (!known) return;
    if (this.standIn ? !this.standIn.lets(event, media) : !event.isTrusted) {
      if (event.isTrusted) event.stopImmediatePropagation();
      return;
    }
    const { duration, paused, ended, readyState } = media;
    if (!this.#tape.hasApp) return;
    this.#tape.addArrival({
      type: 'media',
      nth: known.nth,
      event: event.type as MediaEvent,
      command: known.command || undefined,
      position: this.#readPosition(media),
      duration: Number.isNaN(duration) ? undefined : Number.isFinite(duration) ? duration : -1,
      paused: paused || undefined,
      ended: ended || undefined,
      readyState,
    });
  }
}
