import { effect, type ReadonlySignal, signal, untracked } from '@preact/signals';
import * as v from 'valibot';
import type { History } from '../../core/history/history.ts';
import type { Checkpoint, Step } from '../../core/history/model.ts';
import type { Client } from '../../core/protocol/client.ts';
import type { Status } from '../../core/protocol/messages.ts';
import { referencesOf } from '../../core/recording/contents.ts';
import { joinSecrets, type Secrets } from '../../core/recording/mask.ts';
import { serveRecording } from '../../core/recording/serve.ts';
import type { PanelModel } from '../model/panel-model.ts';
import { storedSignal } from '../model/stored-signal.ts';
import { type EarlierLoad, handOver, takeOver } from './handover.ts';

const MAX_KEPT = 5;

interface Followed {
  readonly history: History;
  readonly frame: string | undefined;
  status: Status;
  /** The last step whose values and names have been asked for. */
  fetchedTo: number | undefined;
}

/** The histories from before the page was reloaded. The agent's is lost with the page, so the panel's copy is kept. */
export class EarlierLoads {
  readonly isOn = storedSignal('keep-across-reloads', v.boolean(), false);
  /** Oldest first. They are not masked until they are saved. */
  readonly all = signal<readonly EarlierLoad[]>([]);
  secrets: Secrets = { passwords: [], credentials: [] };

  readonly #panel: PanelModel;
  readonly #served = new WeakMap<Client, EarlierLoad>();
  #followed: Followed | undefined;

  constructor(panel: PanelModel, maskPatterns: ReadonlySignal<readonly string[]>) {
    this.#panel = panel;
    const { loads, lost } = takeOver();
    this.all.value = loads;
    if (lost > 0)
      panel.session.say('Some history was too large to keep across the reload. Next time, save it first.', 'error');
    addEventListener('pagehide', ({ persisted }) => {
      if (this.isOn.peek() && !persisted) handOver(this.#withFollowed(), this.secrets, maskPatterns.peek());
    });
    panel.session.page.subscribe({ onChange: () => this.#follow() });
    effect(() => {
      const isOn = this.isOn.value;
      untracked(() => (isOn ? this.#follow() : this.forget()));
    });
  }

  /** The one that the panel shows in place of the page. */
  get shown(): EarlierLoad | undefined {
    const client = this.#panel.session.recording.value?.client;
    return client && this.#served.get(client);
  }

  /** Shows a kept history; given any other, the page. */
  show(history: History): void {
    const { session } = this.#panel;
    const kept = this.all.peek().find((it) => it.history === history);
    if (kept) this.#served.set(session.showRecording(serveRecording(kept), 'an earlier page load'), kept);
    else session.closeRecording();
  }

  forget(): void {
    if (this.shown) this.#panel.session.closeRecording();
    this.all.value = [];
    this.#followed = undefined;
  }

  #follow(): void {
    const { session, home } = this.#panel;
    const { history, status, connected } = session.page;
    if (!this.isOn.peek() || !connected || status.startedAt === undefined) return;
    if (this.#followed?.history !== history) {
      const frame = home.frames?.current.peek();
      const before = this.#followed;
      if (before && before.frame === frame && before.status.startedAt !== status.startedAt)
        this.all.value = this.#withFollowed();
      // If only the panel was reloaded, the page still has this history itself.
      this.all.value = this.all.peek().filter(({ startedAt }) => startedAt !== status.startedAt);
      this.#followed = { history, frame, status, fetchedTo: undefined };
    }
    this.#followed.status = status;
    this.#fetchNew(this.#followed);
  }

  #withFollowed(): readonly EarlierLoad[] {
    if (!this.#followed?.history.steps.length) return this.all.peek();
    const {
      history,
      status: { url, frameworks, startedAt },
    } = this.#followed;
    const load = { history, url, frameworks, startedAt, notices: [], savedAt: new Date().toISOString() };
    return [...this.all.peek(), load].slice(-MAX_KEPT);
  }

  /**
   * Fetches new steps' large values, names and secrets now. They normally stay in the page until needed, but a reload
   * would lose them.
   */
  #fetchNew(followed: Followed): void {
    const { history, fetchedTo } = followed;
    if (fetchedTo === history.last) return;
    followed.fetchedTo = history.last;
    const parts: readonly (Checkpoint | Step)[] =
      fetchedTo === undefined
        ? [history.checkpoint(), ...history.steps]
        : history.steps.slice(Math.max(0, fetchedTo - history.first));
    const { values, sites } = referencesOf(parts);
    const { session, names } = this.#panel;
    names.want(sites);
    // Either fails only if the page has gone, and then what was fetched is all there is.
    session.page.load(values).catch(() => {});
    session.page.request({ type: 'secrets' }).then(
      (secrets) => (this.secrets = joinSecrets(this.secrets, secrets)),
      () => {},
    );
  }
}
