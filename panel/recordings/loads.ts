import { batch, signal } from '@preact/signals';
import type { History } from '../../core/history/history.ts';
import { gatherLoad, gatherLoads } from '../../core/keeper/gather.ts';
import { arrivalOf, type EarlierLoad, KeptLoads, type LoadsSoFar, NO_LOADS } from '../../core/keeper/kept-loads.ts';
import { nextTask } from '../../core/protocol/next-task.ts';
import type { LoadHead, PageLoad } from '../../core/recording/page-load.ts';
import type { SaveOptions } from '../../core/recording/save.ts';
import type { LoadSource } from '../../core/recording/write.ts';
import type { PanelModel } from '../model/panel-model.ts';

/** A page with no agent never answers, and the loads before it are still worth showing. */
const WAIT_FOR_PAGE_MS = 1_000;

/** A page load in the timeline. */
export interface ListedLoad {
  readonly history: History;
  readonly head?: LoadHead | undefined;
  /** Its steps up to this one are listed under an earlier load. */
  readonly resumedAt?: number | undefined;
}

/** The page loads that the timeline runs through: an opened file's, or the page's own and those that a keeper has. */
export class Loads {
  readonly #panel: PanelModel;
  readonly #keeper: KeptLoads | undefined;
  readonly #kept = signal(NO_LOADS);
  #named = new WeakSet<History>();
  #frame = '';

  constructor(panel: PanelModel) {
    this.#panel = panel;
    const { page } = panel.session;
    const { keeper } = panel.home;
    this.#keeper = keeper && new KeptLoads(keeper, (url, isFresh) => page.request({ type: 'download', url, isFresh }));
    if (!keeper) return;
    let wasConnected = false;
    const waiting = setTimeout(() => void this.#refresh(), WAIT_FOR_PAGE_MS);
    const follow = (): void => {
      if (page.connected === wasConnected || !(wasConnected = page.connected)) return;
      clearTimeout(waiting);
      void this.#refresh();
    };
    page.subscribe({ onChange: follow });
    follow();
  }

  /** Oldest first. */
  get all(): readonly ListedLoad[] {
    const { session, home } = this.#panel;
    const { history, connected } = session.page;
    session.watch();
    const file = session.recording.value?.file;
    if (file) return file.loads;
    if (home.recording)
      return home.recording.loads.map((it) => (it === home.recording!.served ? { ...it, history } : it));
    const { earlier, head, resumedAt } = this.#kept.value;
    const isAbsent = !connected && history.last === 0 && earlier.length > 0;
    return isAbsent ? earlier : [...earlier, { history, head, resumedAt }];
  }

  /** The history in `all` whose step the panel shows. */
  get shown(): History {
    const { session } = this.#panel;
    return session.recording.value?.load.history ?? session.history;
  }

  /** There is something to save, even if no agent answers. */
  get hasAny(): boolean {
    const { client } = this.#panel.session;
    return client.connected || (!!this.#keeper && this.all.some(({ history }) => history.last > 0));
  }

  show(history: History): void {
    const { session } = this.#panel;
    const file = session.recording.peek()?.file;
    const load = this.#recorded().find((it) => it.history === history);
    if (load) session.showRecording(load, file);
    else session.closeRecording();
    this.wantNames(history);
  }

  /** Reads the source maps of a kept load, whose rows are on screen. */
  wantNames(history: History): void {
    const load = this.#kept.peek().earlier.find((it) => it.history === history);
    if (!load || this.#named.has(history)) return;
    this.#named.add(history);
    // It fails only if the load has left the screen meanwhile.
    this.#name(load).catch(() => {});
  }

  /** All of them as they are to be saved, not yet masked, and the index of the one on show. */
  async gather(options: SaveOptions): Promise<{ loads: LoadSource[]; shown: number }> {
    const { session, home } = this.#panel;
    const { page } = session;
    const [all, { shown }] = [this.all, this];
    const fromEnd = all.length - all.findIndex(({ history }) => history === shown);
    const client = page.connected ? page : undefined;
    const ofFile = session.recording.peek()?.file?.loads ?? home.recording?.loads;
    const loads = ofFile
      ? await Promise.all(ofFile.map((it) => gatherLoad(it, undefined, options)))
      : await gatherLoads(await this.#read(), client, options);
    if (loads.length === 0) throw new Error('The page is not answering, and nothing was kept of it.');
    return { loads, shown: Math.min(loads.length - 1, Math.max(0, loads.length - fromEnd)) };
  }

  /** Drops the earlier loads, here and in the keeper. */
  async forget(): Promise<void> {
    await this.#refresh(true);
  }

  async #name(load: EarlierLoad): Promise<void> {
    const { session } = this.#panel;
    await load.name();
    session.named.value++;
    session.refresh();
    const shown = session.recording.peek();
    if (shown?.load.history !== load.history) return;
    // The panes show a copy, which was made without the names. A move to a step may still be on its way to that.
    await shown.client.sync();
    await nextTask();
    if (session.recording.peek() === shown) session.showRecording(load, undefined, shown.client.step);
  }

  #recorded(): readonly PageLoad[] {
    const { session, home } = this.#panel;
    const ofViewer = home.recording?.loads.filter((it) => it !== home.recording!.served);
    return session.recording.peek()?.file?.loads ?? ofViewer ?? this.#kept.peek().earlier;
  }

  async #read(forget = false): Promise<LoadsSoFar> {
    if (!this.#keeper) return NO_LOADS;
    const arrival = await arrivalOf(this.#panel.session.page);
    return this.#keeper.read(arrival, { frame: (this.#frame = arrival?.frame ?? this.#frame), forget });
  }

  async #refresh(forget = false): Promise<void> {
    const { session } = this.#panel;
    const kept = await this.#read(forget);
    // The page has gone meanwhile, and the panel still has its history. The next one to answer asks again.
    if (!kept.head && session.page.history.last > 0) return;
    this.#named = new WeakSet();
    batch(() => {
      this.#kept.value = kept;
      const { load, file } = session.recording.peek() ?? {};
      if (load && !file && !kept.earlier.some(({ history }) => history === load.history)) session.closeRecording();
    });
  }
}
