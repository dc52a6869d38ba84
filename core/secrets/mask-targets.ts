import { MASK } from '../value/mask.ts';
import type { Cue, Target } from '../tape/format.ts';
import type { Mask } from './mask.ts';

const TEXTS = [
  'name',
  'restingName',
  'selector',
  'classes',
  'label',
  'placeholder',
  'testId',
  'context',
  'mark',
  'secret',
] as const;
/** How a code reads that is shown with a box for each character. */
const SPACED_OUT = /(?<!\S)\S(?: \S){3,}(?!\S)/g;
const CONTROL_ROLE = /^(button|link|checkbox|radio|switch|tab|option|menuitem\w*|slider|spinbutton|\w+box)$/;
const PASSING = new Set<Cue['type']>(['move', 'wheel', 'scroll']);

export function maskTargetText(text: string, field: (typeof TEXTS)[number], mask: Mask): string {
  // A secret is asked for by this name, and many a password starts with "Password".
  if (field === 'secret' && /^\p{L}+$/u.test(text)) return text;
  const withoutCodes = text.replace(SPACED_OUT, (run) => {
    const joined = run.replaceAll(' ', '');
    return mask(joined, { holder: 'spaced out', step: Infinity }) === joined ? run : MASK;
  });
  return mask(withoutCodes, { holder: `target ${field}`, step: Infinity });
}

/** Without `keepsText`, only a control that was used keeps its name. Any other target is found by its place. */
export function maskTargets(
  targets: readonly Target[],
  cues: readonly Cue[],
  mask: Mask,
  keepsText: boolean,
): Target[] {
  const used = new Set(cues.map((cue) => 'target' in cue && !PASSING.has(cue.type) && cue.target));
  return targets.map((target, index) => {
    const isUsedControl = used.has(index) && CONTROL_ROLE.test(target.role);
    const isLeftOut = (field: string): boolean =>
      !keepsText && (field === 'context' || (!isUsedControl && /^(name|restingName|label|placeholder)$/.test(field)));
    const masked = { ...target };
    for (const field of TEXTS) {
      const text = target[field];
      if (text) masked[field] = isLeftOut(field) ? MASK : maskTargetText(text, field, mask);
    }
    return masked;
  });
}
