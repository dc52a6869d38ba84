import { chordOf, targetText, type Typing, typedText } from '../tape/cues.ts';
import type { CueOf, Target } from '../tape/format.ts';
import type { Action } from './action.ts';
import { quote } from './code-text.ts';
import { locatorOf } from './locator.ts';

export function pressAction(cue: CueOf<'key'>, target: Target, step: number): Action {
  const chord = chordOf(cue).replace(/^(Control|Meta)(?=\+)/, 'ControlOrMeta');
  const receiver = target.tag === 'body' ? 'page.keyboard' : locatorOf(target);
  const isUndo = target.takesText === 'editor' && chord === 'ControlOrMeta+z';
  const lines = [
    ...(isUndo ? ['// An editor may undo back to the last pause in typing. This test has no such pauses.'] : []),
    `await ${receiver}.press(${quote(chord)});`,
  ];
  return { lines, summary: `press ${chordOf(cue)}`, step };
}

/** False for a field that passes its keys on and is emptied again, as the hidden one of a code editor is. */
function keepsWhatIsTyped(run: readonly Typing[], value: string): boolean {
  const lastReplacing = run.findLastIndex((it) => it.all || (it.type === 'fill' && it.replaces));
  const keys = run.slice(Math.max(0, lastReplacing)).filter((it) => it.type === 'key');
  const characters = keys.filter(typedText).length;
  const deletions = keys.length - characters;
  return value.length >= characters - deletions;
}

/** One run of typing into one field or editor. */
export function typingAction(run: readonly Typing[], target: Target, step: number): Action {
  const field = locatorOf(target);
  const summary = `fill ${targetText(target)}`;
  const { value } = run.findLast((it) => it.value !== undefined) ?? {};
  const typed = run.map(typedText).join('');
  const isEdited = run.some((it) => it.type !== 'key' || !typedText(it));
  // A field that formats its text, or takes a comma for a command, must get the keys themselves. But the order of a
  // date's parts is the browser's choice, so keys would give another date elsewhere.
  if (
    value !== undefined &&
    ((isEdited && keepsWhatIsTyped(run, value)) || value.endsWith(typed) || (target.hasParts && value !== ''))
  )
    return { lines: [`await ${field}.fill(${quote(value)});`], summary, step };
  const lines: string[] = [];
  let keys = '';
  const flush = (): void => void (keys && lines.push(`await ${field}.pressSequentially(${quote(keys)});`), (keys = ''));
  for (const cue of run) {
    if (typedText(cue) && !(cue.type === 'fill' && (cue.all || cue.replaces))) keys += typedText(cue);
    else {
      flush();
      if (cue.type === 'key') lines.push(...pressAction(cue, target, step).lines);
      else lines.push(`await ${field}.fill(${quote(typedText(cue))});`);
    }
  }
  flush();
  return { lines, summary, step };
}

export function pasteAction(cue: CueOf<'paste'>, target: Target, step: number): Action {
  const lines = [
    ...(cue.data.some(([type]) => type === 'text/html')
      ? ['// Of what was pasted, only the plain text is written here.']
      : []),
    `await page.context().grantPermissions(['clipboard-write']);`,
    `await page.evaluate((text) => navigator.clipboard.writeText(text), ${quote(typedText(cue))});`,
    `await ${target.tag === 'body' ? 'page.keyboard' : locatorOf(target)}.press('ControlOrMeta+v');`,
  ];
  return { lines, summary: 'paste', step };
}

export function secretAction(variable: string, target: Target, step: number): Action {
  const [, , width, height] = target.box;
  // The boxes of a code pass the focus on themselves.
  const method = width < 2 * height ? 'pressSequentially' : 'fill';
  return {
    lines: [`await ${locatorOf(target)}.${method}(process.env.${variable}!);`],
    summary: `fill ${targetText(target)}`,
    step,
  };
}
