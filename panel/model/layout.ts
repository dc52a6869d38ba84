import { batch, type Signal, signal } from '@preact/signals';
import * as v from 'valibot';
import { storedSignal } from './stored-signal.ts';

export type PaneName = 'tree' | 'details' | 'profile' | 'source' | 'timeline';

/** In a `strip`, a panel that is short and very wide, the timeline stands beside the other panes. */
export type Shape = 'narrow' | 'wide' | 'short' | 'strip';

export const TABS = ['Environment', 'Levels', 'State', 'Props', 'Why', 'Compare', 'Findings'] as const;
export type Tab = (typeof TABS)[number];

export interface Shares {
  /** The tree's part of the room that it shares with the details. */
  readonly tree: Signal<number>;
  /** The part of the height that is above the timeline, or in a strip of the width that is beside it. */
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
  readonly showsSource = signal(false);
  /** While the Find pane stands in the tree's place, what it looks for. */
  readonly finding = signal<string | undefined>(undefined);
  readonly overTimelineInPicture = storedSignal('picture-height', Share, 0.76);
  readonly tab = storedSignal<Tab>('tab', v.picklist(TABS), 'Environment');
  /** The pane that was last clicked or typed in. */
  readonly inUse = signal<PaneName | undefined>(undefined);

  readonly #wide: Shares = {
    tree: storedSignal('tree-width', Share, 0.44),
    overTimeline: storedSignal('views-height', Share, 0.62),
  };
  readonly #wideProfile: Shares = { ...this.#wide, overTimeline: storedSignal('profile-height', Share, 0.72) };
  readonly #strip: Shares = { ...this.#wide, overTimeline: storedSignal('views-width', Share, 0.6) };
  /** While an event's details are being read. */
  readonly #inEvent: Record<Exclude<Shape, 'narrow'>, Shares> = {
    wide: { ...this.#wide, overTimeline: storedSignal('views-height-in-tall-event', Share, 0.48) },
    short: { ...this.#wide, overTimeline: storedSignal('views-height-in-event', Share, 0.36) },
    strip: { ...this.#wide, overTimeline: storedSignal('views-width-in-event', Share, 0.3) },
  };
  readonly #narrow: Shares = { ...this.#wide, tree: storedSignal('tree-height', Share, 0.44) };
  /**
   * In a narrow panel the pane in use gets more room. Each has its own sizes, so that the next click does not undo a
   * drag. The tree's sizes leave room for the details, since they are read together.
   */
  readonly #narrowInUse: Record<PaneName, Shares> = {
    tree: sharesFor('tree', 0.58, 0.82),
    details: sharesFor('details', 0.24, 0.82),
    profile: sharesFor('profile', 0.5, 0.82),
    source: sharesFor('source', 0.5, 0.66),
    timeline: sharesFor('timeline', 0.42, 0.38),
  };

  shares(shape: Shape, showsEvent: boolean): Shares {
    if (shape === 'narrow') return this.inUse.value ? this.#narrowInUse[this.inUse.value] : this.#narrow;
    if (showsEvent && this.inUse.value === 'timeline') return this.#inEvent[shape];
    if (shape === 'strip') return this.#strip;
    return this.showsProfile.value ? this.#wideProfile : this.#wide;
  }

  showDetails(): void {
    this.#show('details');
  }

  showTab(tab: Tab): void {
    this.tab.value = tab;
    this.showDetails();
  }

  showTree(): void {
    this.#show('tree');
  }

  showFind(text = ''): void {
    batch(() => {
      this.#show('tree');
      this.finding.value = text;
    });
  }

  showProfile(): void {
    this.#show('profile');
  }

  showSource(): void {
    this.#show('source');
  }

  #show(pane: PaneName): void {
    batch(() => {
      this.showsProfile.value = pane === 'profile';
      this.showsSource.value = pane === 'source';
      this.inUse.value = pane;
      if (pane !== 'details') this.finding.value = undefined;
    });
  }
}
