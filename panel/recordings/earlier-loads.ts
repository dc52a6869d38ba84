import { effect, signal, untracked } from '@preact/signals';
import * as v from 'valibot';
import type { History } from '../../core/history.ts';
import type { Checkpoint, Step } from '../../core/model.ts';
import type { Client } from '../../core/protocol/client.ts';
import type { Status } from '../../core/protocol/messages.ts';
import { referencesOf } from '../../core/recording/contents.ts';
import type { Recording } from '../../core/recording/format.ts';
import { joinSecrets, type Secrets } from '../../core/recording/mask.ts';
import { serveRecording } from '../../core/recording/serve.ts';
import type { PanelModel } from '../model/panel-model.ts';
import { storedSignal } from '../model/stored-signal.ts';

const MAX_KEPT = 5;

interface Followed {
  readonly history: History;
  readonly frame: string | undefined;
  status: Status;
  /** The last step whose values and names have been asked for. */
  fetchedTo: number | undefined;
}

/** The histories from before the page was reloaded. A page takes its own with it, so the panel's copy is kept. */
export class EarlierLoads {
  readonly isOn = storedSignal('keep-across-reloads', v.boolean(), false);
  /** Oldest first. They are not masked until they are saved. */
  readonly all = signal<readonly Recording[]>([]);
  secrets: Secrets = { passwords: [], credentials: [] };

  readonly #panel: PanelModel;
  readonly #served = new WeakMap<Client, Recording>();
  #followed: Followed | undefined;

  constructor(panel: PanelModel) {
    this.#panel = panel;
    panel.session.page.subscribe({ onChange: () => this.#follow() });
    effect(() => {
      const isOn = this.isOn.value;
      untracked(() => (isOn ? this.#follow() : this.forget()));
    });
  }

  /** The one that the panel shows in place of the page. */
  get shown(): Recording | undefined {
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
    if (!this.isOn.peek() || !connected) return;
    if (this.#followed?.history !== history) {
      const frame = home.frames?.current.peek();
      const before = this.#followed;
      if (before && before.frame === frame && before.status.startedAt !== status.startedAt) this.#keep(before);
      this.#followed = { history, frame, status, fetchedTo: undefined };
    }
    this.#followed.status = status;
    this.#fetchNew(this.#followed);
  }

  #keep({ history, status: { url, frameworks } }: Followed): void {
    if (history.steps.length === 0) return;
    const kept = { history, url, frameworks, notices: [], savedAt: new Date().toISOString() };
    this.all.value = [...this.all.peek(), kept].slice(-MAX_KEPT);
  }

  /** What is otherwise left in the page until someone looks cannot be had after a reload. */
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
