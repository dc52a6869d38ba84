import type { CDPSession, Page } from '@playwright/test';
import { isModifierKey, isShortcut } from '../../../core/tape/cues.ts';
import type { CueOf } from '../../../core/tape/format.ts';
import { MODIFIERS, type Modifier } from '../../../core/tape/modifiers.ts';

/** On Playwright's American keyboard, Shift would turn these into other characters. */
const UNSHIFTED = /^[a-z\d`\-=[\]\\;',./]$/;
const MODIFIER_BITS = { Alt: 1, Control: 2, Meta: 4, Shift: 8 };

/** Presses the recorded keys, whatever the layout and the system that they were recorded on. */
export class Keyboard {
  readonly #page: Page;
  readonly #devTools: CDPSession | undefined;
  /** Command on a Mac is Control elsewhere. */
  readonly #swapsCommand: boolean;
  readonly #modifiers = new Set<string>();
  /** How to let go of each key that is down, by its code. */
  readonly #releases = new Map<string, () => Promise<unknown>>();

  constructor(page: Page, devTools: CDPSession | undefined, wasApple: boolean) {
    this.#page = page;
    this.#devTools = devTools;
    this.#swapsCommand = wasApple !== (process.platform === 'darwin');
  }

  /** A modifier may have gone up or down while another window had the keys. */
  async hold(modifiers: readonly Modifier[] = []): Promise<void> {
    for (const modifier of MODIFIERS) await this.#set(modifier, modifiers.includes(modifier));
  }

  async down(cue: CueOf<'key'>): Promise<void> {
    const { key, code, modifiers = [] } = cue;
    await this.hold(modifiers);
    if (isModifierKey(key)) return;
    const { keyboard } = this.#page;
    const isCharacter = /^.$/u.test(key) && !isShortcut(cue);
    const isPlain =
      /^[ -~]$/.test(key) && !modifiers.includes('Alt') && !(modifiers.includes('Shift') && UNSHIFTED.test(key));
    // Playwright refuses a key that it has no name for.
    if (
      (!isCharacter || isPlain) &&
      (await keyboard.down(key).then(
        () => true,
        () => false,
      ))
    )
      return void this.#releases.set(code, () => keyboard.up(key));
    if (!this.#devTools) return isCharacter ? keyboard.insertText(key) : undefined;
    const bits = modifiers.reduce((sum, it) => sum + (isCharacter && it !== 'Shift' ? 0 : MODIFIER_BITS[it]), 0);
    const event = { key, code, modifiers: bits };
    await this.#devTools.send('Input.dispatchKeyEvent', {
      ...event,
      type: 'keyDown',
      ...(isCharacter && { text: key }),
    });
    this.#releases.set(code, () => this.#devTools!.send('Input.dispatchKeyEvent', { ...event, type: 'keyUp' }));
  }

  async up({ key, code }: CueOf<'keyup'>): Promise<void> {
    if (MODIFIERS.includes(key as Modifier)) return this.#set(key, false);
    await this.#releases.get(code)?.();
    this.#releases.delete(code);
  }

  async releaseAll(): Promise<void> {
    for (const release of this.#releases.values()) await release();
    this.#releases.clear();
    await this.hold();
  }

  async #set(modifier: string, isDown: boolean): Promise<void> {
    if (this.#modifiers.has(modifier) === isDown) return;
    const swapped = { Control: 'Meta', Meta: 'Control' }[modifier];
    const key = (this.#swapsCommand && swapped) || modifier;
    if (isDown) this.#modifiers.add(modifier);
    else this.#modifiers.delete(modifier);
    await this.#page.keyboard[isDown ? 'down' : 'up'](key);
  }
}
