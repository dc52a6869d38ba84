import { fieldNameOf, isArrival, isModifierKey, isTyping, type Typing, typedText } from '../tape/cues.ts';
import type { Cue, CueOf, Target } from '../tape/format.ts';
import type { Mask } from './mask.ts';

const CARET_KEY = /^(Arrow(Left|Right)|Home|End)$/;

/** A field is described anew at each visit, so its targets are told by what they share. */
function fieldOf({ secret, selector, label }: Target): string {
  return secret ?? `${selector}\n${label}`;
}

/** The fields that were given a text which masking would change, or whose name the user has masked. */
function maskedFields(cues: readonly Cue[], targets: readonly Target[], mask: Mask): Set<string> {
  const typed = new Map<string, { target: Target; texts: string[]; keys: string }>();
  for (const cue of cues.filter((it): it is Typing => isTyping(it, targets))) {
    const target = targets[cue.target]!;
    const field = typed.get(fieldOf(target)) ?? { target, texts: [], keys: '' };
    typed.set(fieldOf(target), field);
    if (cue.type === 'key') field.keys += typedText(cue);
    else field.texts.push(typedText(cue));
    if (cue.value) field.texts.push(cue.value);
  }
  const holdsSecret = ({ target, texts, keys }: { target: Target; texts: string[]; keys: string }): boolean =>
    target.secret !== undefined ||
    [...texts, keys].some(
      (it) => it && mask(it, { holder: 'typed', name: target.label ?? target.name, step: Infinity }) !== it,
    );
  return new Set([...typed].filter(([, field]) => holdsSecret(field)).map(([name]) => name));
}

/** Replaces each run of typing into a masked field with one cue, which tells neither the text nor its length. `given` gathers the texts of each field, to number them. */
export function withoutSecretTyping(
  cues: readonly Cue[],
  targets: readonly Target[],
  mask: Mask,
  given = new Map<string, string[]>(),
): Cue[] {
  const masked = maskedFields(cues, targets, mask);
  const fieldAt = (cue: Cue): string | undefined =>
    'target' in cue && cue.target !== undefined ? fieldOf(targets[cue.target]!) : undefined;
  const kept: Cue[] = [];
  /** The codes of the keys that are down and were kept. Any other key would give itself away as it comes up. */
  const shownKeys = new Set<string>();
  let secret: CueOf<'secret'> | undefined;
  let running: string | undefined;
  const runs = new Map<CueOf<'secret'>, Typing[]>();

  const begin = (cue: Typing): void => {
    const { time, step, check, target } = cue;
    const name = targets[target]!.secret ?? fieldNameOf(targets[target]!);
    // Emptying a field needs no secret.
    const isClearing = cue.type === 'key' && cue.all && !typedText(cue);
    if (isClearing)
      return void kept.push({ type: 'fill', time, step, check, target, text: '', value: '', replaces: true });
    secret = { type: 'secret', time, step, check, target, name, typed: cue.type !== 'fill' };
    kept.push(secret);
    runs.set(secret, []);
    running = fieldAt(cue);
  };

  for (const cue of cues) {
    const field = fieldAt(cue);
    const isMasked = field !== undefined && masked.has(field);
    const isEditing = cue.type === 'key' && (isModifierKey(cue.key) || CARET_KEY.test(cue.key));
    if (isMasked && (isTyping(cue, targets) || isEditing)) {
      if (cue.type === 'key') shownKeys.delete(cue.code);
      if (running !== field && !isEditing) begin(cue as Typing);
      // The boxes of a code take one character each, so it cannot be filled into the first.
      else if (running === field && targets[(cue as Typing).target]!.selector !== targets[secret!.target]!.selector)
        secret!.typed = true;
      if (running === field && !isEditing) runs.get(secret!)!.push(cue as Typing);
    } else if (cue.type === 'keyup') {
      if (shownKeys.delete(cue.code)) kept.push(cue);
    } else if (cue.type === 'key') {
      shownKeys.add(cue.code);
      // A shortcut such as undo also leaves the field's value on its cue.
      kept.push(isMasked ? { ...cue, value: undefined } : cue);
      running = undefined;
    } else if (!(cue.type === 'focus' && field === running)) {
      // What was on show in the middle of the typing may hold a part of the secret.
      kept.push(running !== undefined && cue.type === 'move' ? { ...cue, check: undefined } : cue);
      if (!isArrival(cue) && cue.type !== 'move') running = undefined;
    }
  }
  for (const [cue, run] of runs) {
    const text = textLeftBy(run, targets);
    const texts = given.get(cue.name) ?? given.set(cue.name, []).get(cue.name)!;
    if (!texts.includes(text)) texts.push(text);
    if (texts[0] !== text) cue.variant = texts.indexOf(text);
  }
  return kept;
}

/** What the field held after a run of typing, or the boxes of a code together. */
function textLeftBy(run: readonly Typing[], targets: readonly Target[]): string {
  const values = new Map(
    run.filter((it) => it.value !== undefined).map((it) => [targets[it.target]!.selector, it.value]),
  );
  return (values.size > 0 ? [...values.values()] : run.map(typedText)).join('');
}
