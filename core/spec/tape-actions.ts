import type { History } from '../history/history.ts';
import { CLICK_SLOP, isDrag, isInput, isModifierKey, isTyping, targetText, type Typing } from '../tape/cues.ts';
import type { CueOf, Input, Target } from '../tape/format.ts';
import type { Action } from './action.ts';
import { isAnswered } from './answered.ts';
import { Arrivals } from './arrivals.ts';
import { quote } from './code-text.ts';
import { SETTLE_LINE } from './functions.ts';
import { pasteAction, pressAction, secretAction, typingAction } from './key-actions.ts';
import { locatorOf } from './locator.ts';
import { clickAction, dragAction, hoverActions } from './pointer-actions.ts';
import { scrollAction } from './scroll-action.ts';
import type { SecretVariables } from './secret-variables.ts';
import type { SpecLoad } from './spec-load.ts';
import type { Varying } from './varying.ts';

const UNPROMPTED_MS = 300;
/** An input that led to this many steps set off something that takes time. */
const BUSY_STEPS = 3;
const LONG_PRESS_MS = 300;

const listCode = (texts: readonly string[]): string =>
  texts.length === 1 ? quote(texts[0]!) : `[${texts.map(quote).join(', ')}]`;

/** Leaves out where the app scrolled by itself, and where Playwright did to reach a target. */
function scrollsByUser(inputs: readonly Input[], history: History): Set<Input> {
  const found = new Set<Input>();
  let latest: Input | undefined;
  for (const [i, cue] of inputs.entries()) {
    if (cue.type !== 'scroll') {
      if (cue.type !== 'move') latest = cue;
      continue;
    }
    const since = Math.max(latest?.time ?? 0, history.step(cue.step)?.time ?? 0);
    const isUnprompted =
      cue.time - since > UNPROMPTED_MS && isAnswered(history, cue.step, inputs[i + 1]?.step ?? history.last, /^scroll/);
    if (cue.byBar || latest?.type === 'wheel' || isUnprompted) found.add(cue);
  }
  return found;
}

/** Reads a tape's inputs in order, and gathers those that make one action. */
class ActionWriter {
  readonly actions: Action[] = [];
  readonly #inputs: readonly Input[];
  readonly #targets: readonly Target[];
  readonly #history: History;
  readonly #to: number;
  readonly #arrivals: Arrivals;
  readonly #secrets: SecretVariables;
  #at = 0;
  #path: CueOf<'move'>[] = [];
  #latest: Input | undefined;

  constructor(load: SpecLoad, varying: Varying, secrets: SecretVariables) {
    const { tape, history, to } = load;
    const { cues, targets } = tape;
    const usersScrolls = scrollsByUser(cues.filter(isInput), history);
    const isLeftOut = (cue: Input): boolean =>
      cue.type === 'keyup' ||
      cue.type === 'window' ||
      (cue.type === 'key' && isModifierKey(cue.key)) ||
      (cue.type === 'scroll' && !usersScrolls.has(cue));
    const end = to >= history.last ? -1 : cues.findIndex(({ step }) => step >= to);
    // A press that is cut off from its release is still a click.
    const release = end < 0 ? undefined : cues.slice(end).find(isInput);
    this.#inputs = [
      ...(end < 0 ? cues : cues.slice(0, end)),
      ...(release?.type === 'up' && !release.check ? [release] : []),
    ]
      .filter(isInput)
      .filter((it) => !isLeftOut(it));
    this.#targets = targets;
    this.#history = history;
    this.#to = to;
    this.#arrivals = new Arrivals(load, varying);
    this.#secrets = secrets;
    while (this.#at < this.#inputs.length) this.#read(this.#inputs[this.#at++]!);
    this.#hover(undefined, to);
  }

  /** The step that the inputs read so far have led to. */
  get #step(): number {
    return Math.min(this.#to, this.#inputs[this.#at]?.step ?? this.#to);
  }

  #take<C extends Input>(fits: (cue: Input) => cue is C, isLast: (cue: C) => boolean = () => false): C[] {
    const taken: C[] = [];
    for (
      let cue;
      (cue = this.#inputs[this.#at]) && fits(cue) && !(taken.length > 0 && isLast(taken.at(-1)!));
      this.#at++
    )
      taken.push(cue);
    return taken;
  }

  #hover(next: Target | 'wheel' | undefined, until: number): void {
    const hovers = hoverActions(this.#path, next, until, this.#targets, this.#history);
    // A hover that leads up to nothing is a gesture of its own, which ends at its last stop.
    const cues = hovers.at(-1)?.summary ? this.#placesOf(this.#path[0]!, this.#path.at(-1)!) : undefined;
    this.actions.push(...hovers.map((it, i) => (cues && i === hovers.length - 1 ? { ...it, cues } : it)));
    this.#path = [];
  }

  #placesOf(first: Input, last: Input): [number, number] {
    return [this.#arrivals.placeOf(first), this.#arrivals.placeOf(last)];
  }

  #read(cue: Input): void {
    if (cue.type === 'move' && cue.target !== undefined) this.#path.push(cue);
    if (cue.type === 'move') return;
    if (cue.type === 'leave') return void (this.#path = []);
    const target = 'target' in cue && cue.target !== undefined ? this.#targets[cue.target] : undefined;
    this.#hover(cue.type === 'down' ? target : cue.type === 'wheel' ? 'wheel' : undefined, cue.step);
    const action = this.#actionOf(cue, target!);
    const cues = action?.cues ?? this.#placesOf(cue, this.#inputs[this.#at - 1]!);
    if (action) this.actions.push({ ...action, cues, lines: [...action.lines, ...this.#waitsAfter(cue, action)] });
    this.#latest = cue;
  }

  /**
   * Playwright waits for the target of a click. Nothing makes a key wait for what the input before set going, nor any
   * input for a map or a list that is still moving, or for a server's answer that shows elsewhere.
   */
  #waitsAfter(cue: Input, { lines }: Action): string[] {
    let at = this.#at;
    while (this.#inputs[at]?.type === 'move') at++;
    const next = this.#inputs[at];
    if (!next) return [];
    const isCommand = (it: Input): boolean => it.type === 'key' && !isTyping(it, this.#targets);
    const last = this.#inputs[this.#at - 1]!;
    const setsMoving =
      /^await page\.mouse\.(up|wheel)\(/.test(lines.at(-1)!) ||
      (isCommand(cue) && this.#arrivals.hasScrolled(last, next));
    const waits = setsMoving || isCommand(next) ? this.#arrivals.waitLines(last, next) : [];
    const isBusy = isCommand(cue) && next.type === 'key' && this.#step - cue.step >= BUSY_STEPS;
    if (waits.length > 0) return waits;
    if (setsMoving || isBusy) return [SETTLE_LINE];
    const answers = this.#arrivals.answerLines(last, next);
    // A drag goes by coordinates, so an answer must not move its target meanwhile.
    const startsDrag = next.type === 'down' && isDrag(this.#inputs, at);
    return answers.length === 0 && startsDrag ? this.#arrivals.requestLines(last, next) : answers;
  }

  #simple(code: string, summary?: string): Action {
    return { lines: [code], summary, step: this.#step };
  }

  #actionOf(cue: Input, target: Target): Action | undefined {
    const targets = this.#targets;
    if (cue.type === 'paste') return pasteAction(cue, target, this.#step);
    if (isTyping(cue, targets)) {
      const more = this.#take(
        (it): it is Typing & Input =>
          it.type !== 'paste' && isTyping(it, targets) && targets[(it as Typing).target]!.selector === target.selector,
      );
      return typingAction([cue as Typing, ...more], target, this.#step);
    }
    switch (cue.type) {
      case 'down':
        return this.#press(cue, target);
      case 'wheel':
      case 'scroll':
        return this.#scroll(cue);
      case 'key':
        return pressAction(cue, target, this.#step);
      case 'secret':
        return secretAction(this.#secrets.nameFor(cue), target, this.#step);
      case 'choose':
        return this.#simple(
          `await ${locatorOf(target)}.selectOption(${listCode(cue.values)});`,
          `select ${targetText(target)}`,
        );
      case 'files':
        return {
          lines: [
            '// The file is not recorded. Give its path here.',
            `await ${locatorOf({ ...target, role: '' })}.setInputFiles(${listCode(cue.names)});`,
          ],
          summary: `upload ${targetText(target)}`,
          step: this.#step,
        };
      case 'click':
        return this.#simple(`await ${locatorOf(target)}.dispatchEvent('click');`, `click ${targetText(target)}`);
      case 'focus':
      case 'blur': {
        // Typing focuses its field anyway, and a visit to DevTools that changed nothing is no part of the test.
        const next = this.#inputs[this.#at];
        const isImplied = cue.type === 'focus' && next && /^(key|fill|secret|paste|choose)$/.test(next.type);
        return isImplied || !isAnswered(this.#history, cue.step, this.#step, /^(focus|blur)/)
          ? undefined
          : this.#simple(`await ${locatorOf(target)}.${cue.type}();`, `${cue.type} ${targetText(target)}`);
      }
      case 'traverse':
        if (cue.by === 0) return this.#simple(`await page.goto(${quote(cue.url)});`);
        return {
          lines: Array(Math.abs(cue.by)).fill(`await page.go${cue.by < 0 ? 'Back' : 'Forward'}();`),
          summary: cue.by < 0 ? 'go back' : 'go forward',
          step: this.#step,
        };
      case 'resize':
        return this.#simple(`await page.setViewportSize({ width: ${cue.width}, height: ${cue.height} });`);
      case 'scheme':
        return this.#simple(`await page.emulateMedia({ colorScheme: '${cue.dark ? 'dark' : 'light'}' });`);
      default:
        return undefined;
    }
  }

  #press(down: CueOf<'down'>, target: Target): Action | undefined {
    const isPart = (cue: Input): cue is CueOf<'move' | 'up' | 'scroll'> =>
      cue.type === 'up' || cue.type === 'scroll' || (cue.type === 'move' && cue.target === undefined);
    const path = this.#take(isPart, ({ type }) => type === 'up').filter((it) => it.type !== 'scroll');
    if (path.some(({ x, y }) => Math.hypot(x, y) > CLICK_SLOP)) {
      const drag = dragAction(down, path, this.#targets, this.#step);
      const isCutShort = path.at(-1)!.type !== 'up' && this.#at < this.#inputs.length;
      const rest = [
        '// Other input came in the middle of this drag, which cannot be written.',
        'await page.mouse.up();',
      ];
      return isCutShort ? { ...drag, lines: [...drag.lines, ...rest] } : drag;
    }
    // What is chosen there has an action of its own.
    if (target.tag === 'select' || this.#inputs[this.#at]?.type === 'files') return undefined;
    const isRepeat = down.clicks > 1 && this.#latest?.type === 'down';
    const earlier = isRepeat ? this.actions.pop()?.cues : undefined;
    const up = path.at(-1) ?? down;
    const isLong = up.time - down.time >= LONG_PRESS_MS && this.#arrivals.news(down, up).length > 0;
    const click = clickAction(down, target, this.#step, isLong ? up.time - down.time : undefined);
    return earlier ? { ...click, cues: [earlier[0], this.#arrivals.placeOf(up)] } : click;
  }

  #scroll(first: CueOf<'wheel' | 'scroll'>): Action | undefined {
    const isPart = (cue: Input): cue is CueOf<'wheel' | 'scroll'> =>
      cue.type === 'scroll' || (cue.type === 'wheel' && first.type === 'wheel');
    const run = [first, ...this.#take(isPart)];
    const scrolls = run.filter((it) => it.type === 'scroll');
    const end = scrolls.findLast(
      ({ target }) => this.#targets[target!]?.selector === this.#targets[scrolls[0]!.target!]?.selector,
    );
    return scrollAction(
      run.filter((it) => it.type === 'wheel'),
      end,
      this.#targets,
      this.#step,
      {
        isAnswered: isAnswered(this.#history, first.step, this.#step, /^(scroll|wheel)/),
        hasGrown: this.#arrivals.between(this.#latest ?? first, run.at(-1)!).some(({ type }) => type === 'end'),
      },
    );
  }
}

/** What the user did in one load. */
export function actionsOnTape(load: SpecLoad, varying: Varying, secrets: SecretVariables): Action[] {
  return new ActionWriter(load, varying, secrets).actions;
}
