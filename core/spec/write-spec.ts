import { detailText } from '../causes/acts.ts';
import type { History } from '../history.ts';
import type { Client } from '../protocol/client.ts';
import { historyOf } from '../recording/contents.ts';
import { maskContents } from '../recording/mask.ts';
import { gatherRecording, type SaveOptions } from '../recording/save.ts';
import { actionsIn, statementOf, summaryOf } from './actions.ts';
import { assertionsFor } from './assertions.ts';
import { quote } from './code-text.ts';

const TITLED_ACTIONS = 3;

export interface SpecSource {
  readonly history: History;
  /** The page's address at the last step. */
  readonly url: string;
}

/** A copy of the client's history that is masked as a saved file is: specs get committed. */
export async function readSpecSource(client: Client, options: SaveOptions = {}): Promise<SpecSource> {
  const { contents, status, secrets } = await gatherRecording(client, options);
  const masked = maskContents(contents, { secrets, patterns: options.mask ?? [], url: status.url });
  return { history: historyOf(masked.contents), url: masked.maskText(status.url) };
}

function startUrl({ history, url }: SpecSource): string {
  const navigation = history.events().find(({ kind }) => kind === 'navigation');
  try {
    const start = new URL((navigation && detailText(navigation, 'from')) ?? url, url);
    return /^https?:$/.test(start.protocol) ? start.href : '/';
  } catch {
    return '/';
  }
}

/** A Playwright spec that does what the user did up to step `to`, and checks what changed from step `from` on. */
export function writeSpec(source: SpecSource, { from, to }: { from: number; to: number }): string {
  const { history } = source;
  history.assertHas(from);
  history.assertHas(to);
  if (from > to) throw new RangeError(`Step ${from} comes after step ${to}.`);
  const events = history.events().filter(({ step }) => step <= to);
  const actions = actionsIn(events);
  const setUp = actions.filter(({ event }) => event.step < from);
  const tested = actions.slice(setUp.length);
  const assertions = assertionsFor(
    history,
    events.filter(({ step }) => step >= from),
    to,
  );

  const summaries = tested.slice(0, TITLED_ACTIONS).map(summaryOf);
  const title = summaries.join(', ') + (tested.length > TITLED_ACTIONS ? ', …' : '') || `steps ${from} to ${to}`;
  const paragraphs = [
    [
      `await page.goto(${quote(startUrl(source))});`,
      ...(history.first > 0
        ? [`// The history starts at step ${history.first}. Bring the app to that point here.`]
        : []),
      ...setUp.map(statementOf),
    ],
    tested.map(statementOf),
    assertions.length > 0
      ? assertions
      : [`test.fixme(true, 'These steps changed no state or environment that can be checked. Add an assertion.');`],
  ];
  const body = paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map((line) => `  ${line}\n`).join(''))
    .join('\n');
  return `import { expect, test } from 'strata-devtools/playwright';

test(${quote(title)}, async ({ page, strata }) => {
${body}});
`;
}
