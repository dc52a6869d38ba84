import type { History } from '../history/history.ts';
import type { Client } from '../protocol/client.ts';
import { historyOf } from '../recording/contents.ts';
import { gatherRecording, maskRecording, type SaveOptions } from '../recording/save.ts';
import type { Tape } from '../tape/format.ts';
import { assertionsFor, partingAssertions } from './assertions.ts';
import { quote } from './code-text.ts';
import { actionsInEvents } from './event-actions.ts';
import { functionsFor } from './functions.ts';
import { openingLines } from './opening.ts';
import { actionsOnTape } from './tape-actions.ts';
import { textAssertionsFor } from './text-assertions.ts';

const TITLED_ACTIONS = 3;

export interface SpecSource {
  readonly history: History;
  /** The page's address at the last step. */
  readonly url: string;
  readonly tape?: Tape | string | undefined;
}

/** A copy of the client's history that is masked as a saved file is: specs get committed. */
export async function readSpecSource(client: Client, options: SaveOptions = {}): Promise<SpecSource> {
  const source = await gatherRecording(client, { ...options, picture: false });
  const masked = maskRecording(source, options);
  return { history: historyOf(masked.contents), url: masked.maskText(source.status.url), tape: masked.tape };
}

/** A Playwright spec that does what the user did up to step `to`, and checks what changed from step `from` on. */
export function writeSpec(source: SpecSource, { from, to }: { from: number; to: number }): string {
  const { history } = source;
  history.assertHas(from);
  history.assertHas(to);
  if (from > to) throw new RangeError(`Step ${from} comes after step ${to}.`);
  const tape =
    typeof source.tape === 'object' && !(source.tape.stopped && source.tape.end.step < to) ? source.tape : undefined;
  const events = history.events().filter(({ step }) => step <= to);
  const actions = tape ? actionsOnTape(tape, history, to) : actionsInEvents(events);
  const setUp = actions.filter(({ step }) => step < from);
  const tested = actions.slice(setUp.length);
  const inRange = events.filter(({ step }) => step >= from);
  const parting = tested.map(({ step }, i) =>
    tape && i > 0 ? partingAssertions(history, inRange, tested[i - 1]!.step, step) : [],
  );
  const assertions = [...assertionsFor(history, inRange, to), ...(tape ? textAssertionsFor(tape, from, to) : [])];

  const summaries = tested.flatMap(({ summary }) => summary ?? []);
  const title =
    summaries.slice(0, TITLED_ACTIONS).join(', ') + (summaries.length > TITLED_ACTIONS ? ', …' : '') ||
    `steps ${from} to ${to}`;
  const statements = actions.flatMap(({ lines }) => lines);
  const isBySight = statements.some((it) => /^await drag\(|position: |\.wheel\(|\.scrollTo\(/.test(it));
  const { code, types } = functionsFor(statements);
  const paragraphs = [
    [...openingLines({ history, url: source.url, tape }, to, isBySight), ...setUp.flatMap(({ lines }) => lines)],
    tested.flatMap(({ lines }, i) => [...parting[i]!, ...lines]),
    assertions.length > 0 || parting.flat().length > 0
      ? assertions
      : [
          `test.fixme(true, 'These steps changed no state, environment or text that can be checked. Add an assertion.');`,
        ],
  ];
  const body = paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.map((line) => `  ${line}\n`).join(''))
    .join('\n');
  return `${types.length > 0 ? `import type { ${types.join(', ')} } from '@playwright/test';\n` : ''}import { expect, test } from 'strata-devtools/playwright';

${code}test(${quote(title)}, async ({ page, strata }) => {
${body}});
`;
}
