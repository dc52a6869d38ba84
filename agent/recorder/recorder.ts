import { nextTask } from '../../core/protocol/next-task.ts';
import type { Adapter } from '../adapters/contract.ts';
import { after } from '../page/clock.ts';
import { describeDom } from '../page/describe-dom.ts';
import { knownBytes } from '../page/held-bytes.ts';
import { PageRecord } from '../journal/page-record.ts';
import type { Notices } from './notices.ts';
import { hostOf } from '../page/nodes.ts';
import { TypedValues } from './typed-values.ts';
import { changesWhileMuted } from './catch-up.ts';
import { Cells } from './cells.ts';
import { Events } from './events.ts';
import { Keys } from './keys.ts';
import { LateChanges } from './late-changes.ts';
import type { Key, View } from './live.ts';
import { LoggedStep } from './logged-step.ts';
import { OpenStep } from './open-step.ts';
import { Overrides } from './overrides.ts';
import { Recheck } from './recheck.ts';
import { ViewEdits } from './view-edits.ts';
import { Views } from './views.ts';

const QUICK_POLLS = 10;
const POLL_DELAY = 5;
/** An app that animates through state is never idle, so waiting for it has an end. */
const MAX_POLLS = 200;
const THIN_NOTICE = 'The history reached its limit, and its oldest steps lost their renders, effects, props and look.';

/** Everything that is recorded of one page. */
export class Recorder {
  readonly adapters: Adapter[] = [];
  readonly page: PageRecord;
  readonly step: OpenStep;
  readonly events: Events;
  readonly cells: Cells;
  readonly keys: Keys;
  readonly views: Views;
  readonly overrides: Overrides;
  readonly edits: ViewEdits;
  readonly lateChanges: LateChanges;
  readonly recheck = new Recheck(this);
  readonly typed = new TypedValues(this);
  readonly onChange: () => void;
  /** What the tape holds, which counts toward the history's limit. */
  tapeBytes = 0;
  /** Told the step that is about to become the first. */
  beforeFold: (first: number) => void = () => {};
  /** The last `idle` timed out, as it does under a paused test clock, so the next one gives up sooner. */
  #isRestless = false;

  constructor(notices: Notices, onChange: () => void) {
    this.onChange = onChange;
    this.page = new PageRecord((body) => notices.guard(body), {
      onChange: (control, before, after, byUser) => this.typed.note(control, before, after, byUser),
      onUserEdit: () => this.step.begin(),
      byteLimit: () => this.step.byteLimit,
      onOverflow: () => (this.step.muted ? this.page.journal.forgetAll() : this.cutStep()),
    });
    this.step = new OpenStep({
      guard: (body) => notices.guard(body),
      knownBytes,
      isBusy: () => this.isBusy(),
      extraBytes: () =>
        this.page.journal.bytes + this.page.canvases.images.bytes + this.tapeBytes + this.step.unseen.bytes,
      journalBytes: () => this.page.journal.bytes,
      canThin: () => !this.page.past,
      onThin: (number) => {
        this.page.journal.foldTo(number);
        notices.add({ topic: 'limit', text: THIN_NOTICE });
      },
      onOpen: (number, includeRecent) => {
        this.page.startStep(number, includeRecent);
        this.page.noteUserPosition();
      },
      onIdle: () => {
        this.page.readAll();
        notices.guard(() => this.recheck.written())();
      },
      onSeal: ({ number }) => {
        if (this.page.past) this.page.startStep(number + 1);
        const cut = this.step.cutNotice.take();
        if (cut) notices.add(cut);
        onChange();
      },
      onFold: ({ number }) => {
        this.beforeFold(number);
        this.page.journal.foldTo(number);
      },
    });
    this.step.capturer.describers.push(describeDom);
    this.events = new Events(this.step);
    this.lateChanges = new LateChanges(this.step);
    this.cells = new Cells(this.step, this.events, this.lateChanges);
    this.keys = new Keys(this.step);
    this.views = new Views(this, (view) => this.typed.forget(view));
    this.edits = new ViewEdits(this.step);
    this.overrides = new Overrides(this.views, notices);
  }

  isBusy(): boolean {
    return this.adapters.some((adapter) => adapter.isBusy());
  }

  setSystemValue(name: string, value: unknown): void {
    // A system key is overridable only once Strata's runtime has asked for it, and only the runtime's views read one.
    const isRead = (key: Key): boolean => key.overridable && this.views.all.list().some((it) => it.reads.includes(key));
    this.keys.setSystemValue(name, value, isRead);
  }

  /** Resolves when no render or effect is pending. */
  async idle(isBusy = (): boolean => this.isBusy()): Promise<void> {
    let calm = 0;
    for (let polls = 0; calm < 2 && polls < (this.#isRestless ? QUICK_POLLS : MAX_POLLS); polls++) {
      await (polls < QUICK_POLLS || calm > 0 ? nextTask() : new Promise<void>((resolve) => after(POLL_DELAY, resolve)));
      calm = isBusy() ? 0 : calm + 1;
    }
    this.#isRestless = calm === 0;
  }

  /**
   * Seals the open step so that it stands for the page exactly as it is: any later change is in a later step. Without
   * `withUserPosition`, changes of the pointer, the focus and scrolling since the last change make no step and alter none.
   */
  cutStep(withUserPosition = false): void {
    const { step, page } = this;
    if (step.muted) return;
    page.readAll(withUserPosition || step.isOpen);
    if (withUserPosition) page.canvases.keepAll();
    step.seal(!page.past && page.journal.hasChangesAfter(step.history.last, withUserPosition));
    page.startStep(step.history.last + 1);
  }

  mute(): void {
    this.cutStep();
    this.step.muted = true;
  }

  /** Opens a step with all that changed while muted. */
  unmute(): void {
    const { views, cells, keys } = changesWhileMuted(this);
    this.step.muted = false;
    this.step.begin();
    const contents = (this.step.contents = new LoggedStep());
    for (const { id, after } of views) contents.viewLog.push(after ?? id);
    for (const { id, after } of cells) contents.cellLog.push(after ?? id);
    for (const change of keys) contents.keys.push(change);
  }

  viewAt(node: Node): View | undefined {
    // With one framework inside another, the view whose nodes are nearest wins.
    const views = this.adapters.flatMap((adapter) => (adapter.viewAt(node) as View | undefined) ?? []);
    // What a web component draws inside itself belongs to the view that placed it.
    const host = views.length === 0 && hostOf(node.getRootNode());
    if (host) return this.viewAt(host);
    if (views.length < 2) return views[0];
    for (let at: Node | null = node; at; at = at.parentNode) {
      const nearest = views.find((view) => view.adapter.nodesOf(view).includes(at));
      if (nearest) return nearest;
    }
    return views[0];
  }
}
