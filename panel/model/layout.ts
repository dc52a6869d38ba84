import { batch, type Signal, signal } from '@preact/signals';
import * as v from 'valibot';
import { storedSignal } from './stored-signal.ts';

export type PaneName = 'tree' | 'details' | 'profile' | 'timeline';

export interface Shares {
  /** The tree's part of the room that it shares with the details. */
  readonly tree: Signal<number>;
  /** The part of the height that is above the timeline. */
  readonly overTimeline: Signal<number>;
}

const Share = v.pipe(v.number(), v.minValue(0), v.maxValue(1));

function sharesFor(pane: PaneName, tree: number, overTimeline: number): Shares {
  return {
    tree: storedSignal(`tree-height-in-${pane}`, Share, tree),
    overTimeline: storedSignal(`views-height-in-${pane}`, Share, overTimeline),
  };
}

/** What stands above the timeline, and how the panes share the room. */
export class Layout {
  readonly showsProfile = signal(false);
  /** The pane that was last clicked or typed in. */
  readonly inUse = signal<PaneName | undefined>(undefined);

  readonly #wide: Shares = {
    tree: storedSignal('tree-width', Share, 0.44),
    overTimeline: storedSignal('views-height', Share, 0.62),
  };
  readonly #wideProfile: Shares = { ...this.#wide, overTimeline: storedSignal('profile-height', Share, 0.72) };
  readonly #wideEvent: Shares = { ...this.#wide, overTimeline: storedSignal('views-height-in-event', Share, 0.36) };
  readonly #narrow: Shares = { ...this.#wide, tree: storedSignal('tree-height', Share, 0.44) };
  /**
   * In a narrow panel the pane in use gets more room. Each has its own sizes, so that the next click does not undo a
   * drag. The tree's sizes leave room for the details, since they are read together.
   */
  readonly #narrowInUse: Record<PaneName, Shares> = {
    tree: sharesFor('tree', 0.58, 0.82),
    details: sharesFor('details', 0.24, 0.82),
    profile: sharesFor('profile', 0.5, 0.82),
    timeline: sharesFor('timeline', 0.42, 0.38),
  };

  /** `isEventCramped`: an event's details are open in a panel so short that they would get a line or two. */
  shares(isNarrow: boolean, isEventCramped: boolean): Shares {
    if (isNarrow) return this.inUse.value ? this.#narrowInUse[this.inUse.value] : this.#narrow;
    if (isEventCramped && this.inUse.value === 'timeline') return this.#wideEvent;
    return this.showsProfile.value ? this.#wideProfile : this.#wide;
  }

  showDetails(): void {
    this.#show('details');
  }

  showTree(): void {
    this.#show('tree');
  }

  showProfile(): void {
    this.#show('profile');
  }

  #show(pane: PaneName): void {
    batch(() => {
      this.showsProfile.value = pane === 'profile';
      this.inUse.value = pane;
    });
  }
}
