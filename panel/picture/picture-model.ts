import { computed, effect, signal } from '@preact/signals';
import * as v from 'valibot';
import { type Picture, pictureAt } from '../../core/picture/format.ts';
import { readPictures } from '../../core/picture/read.ts';
import type { Session } from '../model/session.ts';
import { storedSignal } from '../model/stored-signal.ts';

const Share = v.pipe(v.number(), v.minValue(0), v.maxValue(1));

/** The pictures of the recording on show. */
export class PictureModel {
  /** Undefined while they are being read, and while a running page is on show. */
  readonly all = signal<readonly Picture[] | undefined>(undefined);
  readonly current = computed(() => pictureAt(this.all.value ?? [], this.#session.step));
  readonly isOpen = storedSignal('picture-open', v.boolean(), true);
  readonly isShown = computed(() => this.isOpen.value && !!this.all.value?.length);
  /** It has the room of the tree and the details too. */
  readonly isEnlarged = signal(false);
  /** Undefined while the whole page is fitted in. */
  readonly zoom = signal<number | undefined>(undefined);
  /** The part of the width, or in a narrow panel of the height, that is not the picture's. */
  readonly rest = {
    wide: storedSignal('picture-beside', Share, 0.55),
    narrow: storedSignal('picture-above', Share, 0.6),
  };
  readonly #session: Session;

  constructor(session: Session) {
    this.#session = session;
  }

  get canPick(): boolean {
    return this.isOpen.value && this.current.value !== undefined;
  }

  start(): () => void {
    const session = this.#session;
    const file = computed(() => (session.status.origin === 'file' ? session.client : undefined));
    return effect(() => {
      const client = file.value;
      this.all.value = undefined;
      client?.request({ type: 'pictures' }).then(
        (data) => file.peek() === client && (this.all.value = readPictures(data)),
        // The recording has been closed meanwhile.
        () => {},
      );
    });
  }
}
