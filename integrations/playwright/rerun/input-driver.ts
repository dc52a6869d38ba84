import type { ElementHandle, Page } from '@playwright/test';
import { secretFor, type Secrets } from '../../../core/rerun/plan.ts';
import type { PointerPosition } from '../../../core/rerun/player.ts';
import { isInput } from '../../../core/tape/cues.ts';
import type { CueOf, Input, Tape } from '../../../core/tape/format.ts';
import type { Keyboard } from './keyboard.ts';
import { CALM, type PageWaiter } from './page-waiter.ts';
import type { RemotePlayer } from './remote-player.ts';

const BUTTONS = ['left', 'middle', 'right'] as const;
const ABSENT = 'nothing like it is on the page';
/** Of a recorded action on an element that has been found. */
const ACTION = { timeout: 5_000, force: true };

/** Why an input could not be given. */
export type Problem = string | undefined;

export interface InputDriverParts {
  readonly page: Page;
  readonly player: RemotePlayer;
  readonly waiter: PageWaiter;
  readonly keyboard: Keyboard;
  readonly tape: Tape;
  readonly secrets: Secrets;
}

/** Gives the page each input of a tape as real input. */
export class InputDriver {
  readonly #parts: InputDriverParts;
  #pointer = { x: NaN, y: NaN };
  #press = { x: 0, y: 0 };
  /** The target that the keys last went to. */
  #keyed: number | undefined;
  #hasTabbed = false;

  constructor(parts: InputDriverParts) {
    this.#parts = parts;
  }

  /** A point of a path on which nothing hangs: the pointer stays on the same element, and no step follows. */
  isIdle(index: number): boolean {
    const [before, cue, next] = [-1, 0, 1].map((offset) => this.#parts.tape.cues[index + offset]);
    if (cue?.type !== 'move' || cue.check || cue.target === undefined) return false;
    const isAlike = (it: typeof next): boolean => it?.type === 'move' && it.target === cue.target;
    return isAlike(before) && isAlike(next) && next!.step === cue.step;
  }

  async give(index: number): Promise<Problem> {
    const { page, player, keyboard, tape, secrets } = this.#parts;
    const cue = tape.cues[index] as Input;
    switch (cue.type) {
      case 'move':
      case 'down':
      case 'up':
        return this.#point(index, cue);
      case 'key':
      case 'paste':
      case 'fill':
      case 'secret':
        return this.#type(index, cue);
      case 'focus':
      case 'click':
      case 'choose':
      case 'files':
        return this.#withElement(index, async (element) => {
          if (cue.type === 'focus') await element.focus();
          else if (cue.type === 'click') await element.dispatchEvent('click');
          else if (cue.type === 'files')
            await element.setInputFiles(
              cue.names.map((name) => secretFor(secrets, name)!),
              ACTION,
            );
          else if (cue.type === 'choose' && (await element.evaluate(chosenIn)).join('\n') !== cue.values.join('\n'))
            await element.selectOption(
              cue.values.map((value) => ({ value })),
              ACTION,
            );
        });
      default:
    }
    await player.call('begin', index);
    if (cue.type === 'leave') await this.#moveTo({ x: -1, y: -1 });
    else if (cue.type === 'wheel')
      await keyboard.hold(cue.modifiers).then(() => page.mouse.wheel(cue.deltaX, cue.deltaY));
    else if (cue.type === 'keyup') await keyboard.up(cue);
    else if (cue.type === 'blur') await (await player.element(index))?.evaluate((it) => (it as HTMLElement).blur());
    else if (cue.type === 'resize') await page.setViewportSize({ width: cue.width || 1, height: cue.height || 1 });
    else if (cue.type === 'scheme') await page.emulateMedia({ colorScheme: cue.dark ? 'dark' : 'light' });
    else if (cue.type === 'traverse') await this.#traverse(cue);
    else
      await this.#parts.waiter.until(
        () => player.call('prepare', index),
        (isDone) => (isDone ? 0 : CALM.brief),
      );
    return undefined;
  }

  async #moveTo(point: { x: number; y: number }): Promise<boolean> {
    if (Math.hypot(point.x - this.#pointer.x, point.y - this.#pointer.y) < 0.1) return false;
    this.#pointer = point;
    await this.#parts.page.mouse.move(point.x, point.y);
    return true;
  }

  async #point(index: number, cue: CueOf<'move' | 'down' | 'up'>): Promise<Problem> {
    const { page, player, keyboard } = this.#parts;
    let aim =
      cue.target === undefined ? { x: this.#press.x + cue.x, y: this.#press.y + cue.y } : await this.#aim(index, cue);
    // Pointing at it may have moved it.
    if (cue.type === 'down' && 'x' in aim && (await this.#moveTo(aim))) aim = await this.#aim(index, cue);
    if ('problem' in aim) return cue.type === 'move' ? player.call('begin', index).then(() => undefined) : aim.problem;
    await player.call('begin', index);
    await keyboard.hold(cue.modifiers);
    await this.#moveTo(aim);
    if (cue.type !== 'move') {
      // The browser takes a drop only where it has seen the pointer move.
      if (cue.type === 'up' && cue.target !== undefined) await page.mouse.move(this.#pointer.x, this.#pointer.y);
      if (cue.type === 'down') this.#press = this.#pointer;
      await page.mouse[cue.type]({ button: BUTTONS[cue.button], clickCount: cue.clicks });
    }
    return undefined;
  }

  #aim(index: number, cue: CueOf<'move' | 'down' | 'up'>): Promise<PointerPosition> {
    const { player, waiter, tape } = this.#parts;
    const mustHit = cue.type === 'down';
    const next = tape.cues.slice(index + 1, index + 20).find(isInput);
    const matters =
      cue.type !== 'move' || next?.type !== 'move' || next.step > cue.step || tape.targets[cue.target!]!.onHover;
    const calm = mustHit || cue.type === 'up' ? CALM.full : matters ? CALM.brief : 0;
    return waiter.insist(
      () => player.call('aim', index, mustHit),
      (aim) => ('problem' in aim ? calm : 0),
    );
  }

  async #type(index: number, cue: CueOf<'key' | 'paste' | 'fill' | 'secret'>): Promise<Problem> {
    const { page, player, waiter, keyboard, tape, secrets } = this.#parts;
    const { takesText } = tape.targets[cue.target]!;
    const text = cue.type === 'secret' ? secretFor(secrets, cue.name)! : cue.type === 'fill' ? cue.text : '';
    if (takesText !== 'editor' && ((cue.type === 'fill' && cue.replaces) || (cue.type === 'secret' && !cue.typed))) {
      return this.#withElement(index, async (element) => {
        if (!text || (await element.inputValue()) !== text) await element.fill(text, ACTION);
      });
    }
    const hasFocus =
      cue.target === this.#keyed ||
      (await waiter.until(
        () => player.call('hasFocus', index),
        (it) => (it ? 0 : CALM.brief),
      ));
    // A person who tabs goes on until they are there. Focus that the app fails to give is left to show as a difference.
    if (!hasFocus && (this.#hasTabbed || cue.type !== 'key')) {
      const problem = await this.#withElement(index, (element) => element.focus());
      if (problem) return problem;
    }
    this.#keyed = cue.target;
    this.#hasTabbed = cue.type === 'key' && (cue.key === 'Tab' || (cue.key === 'Shift' && this.#hasTabbed));
    if (cue.type === 'secret' || cue.type === 'paste' || cue.all) await player.call('prepare', index);
    await player.call('begin', index);
    if (cue.type === 'key') return keyboard.down(cue).then(() => undefined);
    await keyboard.hold();
    if (cue.type === 'paste') await page.keyboard.press('ControlOrMeta+v');
    else await (cue.type === 'secret' ? page.keyboard.type(text) : page.keyboard.insertText(text));
    return undefined;
  }

  async #withElement(index: number, act: (element: ElementHandle) => Promise<unknown>): Promise<Problem> {
    const { player, waiter } = this.#parts;
    const element = await waiter.insist(
      () => player.element(index),
      (it) => (it ? 0 : CALM.full),
    );
    if (!element) return ABSENT;
    await player.call('begin', index);
    try {
      await act(element);
      return undefined;
    } catch (error) {
      // The rest is Playwright's call log, which would repeat a secret.
      return (error as Error).message.split('\n')[0]!.replace(/^[\w.]+: (Error: )?/, '');
    } finally {
      await element.dispose();
    }
  }

  async #traverse({ by, url }: CueOf<'traverse'>): Promise<void> {
    const { page } = this.#parts;
    if (by === 0) await page.evaluate((hash) => (location.hash = hash), url.replace(/^[^#]*/, ''));
    for (let left = Math.abs(by); left > 0; left--)
      await page[by < 0 ? 'goBack' : 'goForward']({ waitUntil: 'commit' });
  }
}

// Runs in the page.
function chosenIn(select: Node): string[] {
  return Array.from((select as HTMLSelectElement).selectedOptions ?? [], ({ value }) => value);
}
