import { computed, signal } from '@preact/signals';
import * as v from 'valibot';
import { keyLabels } from '../../core/environment/labels.ts';
import type { KeyId } from '../../core/history/model.ts';
import { nameOf } from '../../core/history/names.ts';
import { reachOf } from '../../core/environment/reach.ts';
import { hue, HUE_COUNT } from '../controls/hues.ts';
import type { Session } from './session.ts';
import { storedSignal } from './stored-signal.ts';

/** How the panel presents environment keys. Choices go by label, since ids do not outlast a page load. */
export class Keys {
  readonly #session: Session;
  readonly #pinned = storedSignal('pinned-keys', v.array(v.string()), []);
  readonly #chosen = signal<string | undefined>(undefined);

  readonly #labels = computed(() => {
    const { tree } = this.#session;
    this.#session.needNames(Array.from(tree.keys.values(), ({ site }) => site));
    return keyLabels(tree);
  });

  /** The key that tints the tree, with the values that have a colour each. */
  readonly reach = computed(() => {
    const key = [...this.#labels.value].find(([, label]) => label === this.#chosen.value)?.[0];
    return key === undefined ? undefined : { key, ...reachOf(this.#session.tree, key, HUE_COUNT) };
  });

  constructor(session: Session) {
    this.#session = session;
  }

  label(key: KeyId): string {
    return this.#labels.value.get(key) ?? nameOf(this.#session.history.head.keys.get(key) ?? { name: 'unknown key' });
  }

  colour(key: KeyId): string {
    return hue(key);
  }

  isPinned(key: KeyId): boolean {
    return this.#pinned.value.includes(this.label(key));
  }

  togglePin(key: KeyId): void {
    const others = this.#pinned.value.filter((label) => label !== this.label(key));
    this.#pinned.value = this.isPinned(key) ? others : [...others, this.label(key)];
  }

  toggleReach(key: KeyId): void {
    this.#chosen.value = this.reach.value?.key === key ? undefined : this.label(key);
  }
}
