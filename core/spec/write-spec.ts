import type { PageLoad } from '../recording/page-load.ts';
import { type LoadSource, maskLoads, type WriteOptions } from '../recording/write.ts';
import { quote } from './code-text.ts';
import { functionsFor } from './functions.ts';
import { actionsThrough } from './load-actions.ts';
import { surroundingsOf } from './opening.ts';
import { clockPin, randomPinForLoad } from './pins.ts';
import type { LoadParts } from './spec-load.ts';
import { type Check, type Paragraph, paragraphsOf } from './paragraphs.ts';

const TITLED_ACTIONS = 3;
const UNCHECKED = `test.fixme(true, 'These steps changed nothing that is checked. Add an assertion.');`;

export interface SpecSource extends LoadParts, Partial<Pick<PageLoad, 'frameworks'>> {
  /** All the tab's page loads, and the index of this one. The test goes through those before it. */
  readonly loads?: readonly PageLoad[];
  readonly main?: number;
}

export interface StepRange {
  readonly from: number;
  readonly to: number;
}

/** A test before it is written out. */
export interface SpecPlan {
  readonly title: string;
  readonly paragraphs: readonly Paragraph[];
  /** Its assertions, in order. */
  readonly checks: readonly Check[];
  /** It waits for a page load, which is a check too. */
  readonly leavesPage: boolean;
}

/** Copies of the loads that are masked as a saved file is: specs get committed. The test ends in load `main`. */
export function specSourceOf(unmasked: readonly LoadSource[], main: number, options: WriteOptions): SpecSource {
  const loads = maskLoads(unmasked, options);
  return { ...loads[main]!, loads, main };
}

/** A test that does what the user did up to step `to`, and checks what each gesture did from step `from` on. */
export function planSpec(source: SpecSource, { from, to }: StepRange): SpecPlan {
  const { history, loads = [], frameworks = [] } = source;
  history.assertHas(from);
  history.assertHas(to);
  if (from > to) throw new RangeError(`Step ${from} comes after step ${to}.`);
  const { parts, leaving, varying } = actionsThrough(source, to);
  const actions = parts.flatMap((it) => it.actions.flatMap(({ lines }) => lines));
  varying.isBySight = actions.some((it) => /^await drag\(|position: |\.wheel\(|\.scrollTo\(/.test(it));
  const { paragraphs, summaries } = paragraphsOf(parts, leaving, from, varying);
  const lines = paragraphs.flat();
  const { tape } = parts[0]!;
  const hasReact = frameworks.some(({ name }) => name === 'React');
  const surroundings = [
    ...surroundingsOf(parts, varying.isBySight, loads.length > 1),
    ...clockPin(
      tape,
      lines.map((it) => (typeof it === 'string' ? it : it.code)),
      varying,
    ),
    ...randomPinForLoad(tape, varying, hasReact),
  ];
  return {
    title:
      summaries.slice(0, TITLED_ACTIONS).join(', ') + (summaries.length > TITLED_ACTIONS ? ', …' : '') ||
      `steps ${from} to ${to}`,
    paragraphs: paragraphs.with(0, [...surroundings, ...paragraphs[0]!]),
    checks: lines.filter((it) => typeof it !== 'string'),
    leavesPage: leaving.length > 0,
  };
}

/** `leftOut` holds the ids of checks. */
export function specText(
  { title, paragraphs, checks, leavesPage }: SpecPlan,
  leftOut: ReadonlySet<string> = new Set(),
): string {
  const isChecked = leavesPage || checks.some(({ id }) => !leftOut.has(id));
  const written = [...paragraphs, isChecked ? [] : [UNCHECKED]]
    .map((lines) => lines.flatMap((it) => (typeof it === 'string' ? it : leftOut.has(it.id) ? [] : it.code)))
    .filter((lines) => lines.length > 0);
  const { code, types } = functionsFor(written.flat());
  const body = written.map((lines) => lines.map((line) => `  ${line}\n`).join('')).join('\n');
  return `${types.length > 0 ? `import type { ${types.join(', ')} } from '@playwright/test';\n` : ''}import { expect, test } from 'strata-devtools/playwright';

${code}test(${quote(title)}, async ({ page, strata }) => {
${body}});
`;
}

export function writeSpec(source: SpecSource, range: StepRange): string {
  return specText(planSpec(source, range));
}
