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
  /** The key that holds each modifier down. */
  readonly #modifiers = new Map<string, string>();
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
    const { key, code, keyCode, repeat = false, modifiers = [] } = cue;
    if (/^(Shift|Control|Alt|Meta)Right$/.test(code)) await this.#set(key, true, 'Right');
    await this.hold(modifiers);
    if (isModifierKey(key)) return;
    const { keyboard } = this.#page;
    const isCharacter = /^.$/u.test(key) && !isShortcut(cue);
    const isPlain =
      /^[ -~]$/.test(key) && !modifiers.includes('Alt') && !(modifiers.includes('Shift') && UNSHIFTED.test(key));
    const isKeypad = code.startsWith('Numpad');
    // Playwright would give the key's place on an American keyboard. But on a Mac only its shortcuts edit text.
    const isExact =
      !!this.#devTools &&
      keyCode !== undefined &&
      (isCharacter || isKeypad || (/^.$/u.test(key) && process.platform !== 'darwin'));
    // Playwright refuses a key that it has no name for.
    if (
      !isExact &&
      (!isCharacter || isPlain) &&
      (await keyboard.down(key).then(
        () => true,
        () => false,
      ))
    )
      return void this.#releases.set(code, () => keyboard.up(key));
    if (!this.#devTools) return isCharacter ? keyboard.insertText(key) : undefined;
    const bits = modifiers.reduce(
      (sum, it) => sum + (isCharacter && it !== 'Shift' ? 0 : MODIFIER_BITS[this.#swapped(it) as Modifier]),
      0,
    );
    const event = {
      key,
      code,
      modifiers: bits,
      windowsVirtualKeyCode: keyCode ?? 0,
      ...(isKeypad && { isKeypad, location: 3 }),
    };
    await this.#devTools.send('Input.dispatchKeyEvent', {
      ...event,
      type: 'keyDown',
      autoRepeat: repeat,
      ...((isCharacter || key === 'Enter') && { text: isCharacter ? key : '\r' }),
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

  #swapped(modifier: string): string {
    return (this.#swapsCommand && { Control: 'Meta', Meta: 'Control' }[modifier]) || modifier;
  }

  async #set(modifier: string, isDown: boolean, side = ''): Promise<void> {
    if (this.#modifiers.has(modifier) === isDown || !MODIFIERS.includes(modifier as Modifier)) return;
    const key = this.#modifiers.get(modifier) ?? this.#swapped(modifier) + side;
    if (isDown) this.#modifiers.set(modifier, key);
    else this.#modifiers.delete(modifier);
    await this.#page.keyboard[isDown ? 'down' : 'up'](key);
  }
}
