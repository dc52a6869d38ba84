import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { FILE_EXTENSION } from '../../core/recording/format.ts';
import { latestUse } from '../../core/rerun/latest-activity.ts';
import { planLoads } from '../../core/rerun/plan-loads.ts';
import type { Secrets } from '../../core/rerun/plan.ts';
import { type RerunResult, resultText } from '../../core/rerun/result.ts';
import { counted } from '../../core/text/numbers.ts';
import { printable } from '../../core/text/printable.ts';
import { Capturer } from '../../core/value/capture.ts';
import { toJson } from '../../core/value/print.ts';
import { type RerunRequest, UsageError } from './arguments.ts';
import { needingPlaywright } from './needing-playwright.ts';
import type { RerunHost } from './rerun.ts';
import { readSource, type Source, type SourceRequest } from './source.ts';

const SECRET_PREFIX = 'STRATA_SECRET_';
const EXIT_CODES = { same: 0, differs: 1, 'cannot tell': 2, error: 2 } as const;

type Outcome = RerunResult | { verdict: 'error'; error: string };

function jsonOf(value: object): unknown {
  return toJson(new Capturer().capture(value));
}

function withSecretsFromEnvironment(given: Secrets | undefined): Secrets {
  const set = Object.entries(process.env).filter(([name]) => name.startsWith(SECRET_PREFIX));
  return { ...given, ...Object.fromEntries(set.map(([name, value]) => [name.slice(SECRET_PREFIX.length), value!])) };
}

/** A file is rerun whole, and so is a tab if a place to stop is given. */
export async function readForRerun(request: SourceRequest & Pick<RerunRequest, 'load' | 'to'>): Promise<Source> {
  const source = await readSource(request);
  if ((request.file ?? request.load ?? request.to) !== undefined) return source;
  const { recording, editedAt } = latestUse(source.recording);
  const edit =
    editedAt !== undefined &&
    `The code was edited at step ${editedAt}, so the rerun is compared with the tab up to then.`;
  return { ...source, recording, remark: [source.remark, edit].filter(Boolean).join(' ') };
}

/** Its logs are masked, since a coding agent or a CI log may be what reads them. */
export async function rerunSource(source: Source, given: RerunRequest, host: RerunHost): Promise<RerunResult> {
  const { recording, origin, mask } = source;
  const request = { ...given, url: given.url ?? origin, secrets: withSecretsFromEnvironment(given.secrets) };
  // Before a browser is looked for, so that a file which cannot be rerun says so on any machine.
  planLoads(recording, request);
  if (request.logs) (await import('../../core/logs/log-request.ts')).parseLogs(request.logs);
  const { rerunInBrowser } = await needingPlaywright('A rerun', import('./rerun.ts'));
  if (!request.logs) return rerunInBrowser(recording, request, host);
  const { maskLogs } = await import('../../core/tools/mask-logs.ts');
  const masked = (result: RerunResult): RerunResult => ({
    ...result,
    logs: maskLogs(result.logs, request.logs!, mask),
  });
  return masked(await rerunInBrowser(recording, request, { ...host, onResult: (it) => host.onResult?.(masked(it)) }));
}

async function rerunFile(request: RerunRequest, host: RerunHost): Promise<RerunResult> {
  const source = await readForRerun(request);
  if (source.remark) console.error(`strata: ${source.remark}`);
  return rerunSource(source, request, host);
}

/** Each recording gets a browser of its own, and one that cannot be rerun does not stop the rest. */
async function rerunFolder(folder: string, request: RerunRequest): Promise<number> {
  const { json } = request;
  const single = (['to', 'load', 'headed'] as const).find((it) => request[it] !== undefined && request[it] !== false);
  if (single) throw new UsageError(`--${single} is for one recording, and ${folder} is a folder.`);
  const names = (await readdir(folder, { recursive: true })).filter((it) => it.endsWith(FILE_EXTENSION)).sort();
  if (names.length === 0) throw new Error(`There is no ${FILE_EXTENSION} file in ${folder}.`);

  const outcomes: (Outcome & { file: string })[] = [];
  for (const file of names.map((it) => join(folder, it))) {
    (json ? console.error : console.log)(printable(file));
    const outcome: Outcome = await rerunFile({ ...request, file }, {}).catch((error: Error) => ({
      verdict: 'error',
      error: error.message,
    }));
    outcomes.push({ file, ...outcome });
    const text = outcome.verdict === 'error' ? printable(outcome.error) : resultText(outcome);
    if (!json) console.log(`${text.replace(/^(?=.)/gm, '  ')}\n`);
  }
  const failed = outcomes.filter(({ verdict }) => verdict !== 'same');
  const summary = [
    `${outcomes.length - failed.length} of ${counted(outcomes.length, 'recording')} reran with no difference.`,
    ...failed.map(({ file, verdict }) => printable(`  ${verdict}: ${file}`)),
  ];
  console.log(json ? printable(JSON.stringify(outcomes.map(jsonOf))) : summary.join('\n'));
  return Math.max(...outcomes.map(({ verdict }) => EXIT_CODES[verdict]));
}

/** Reruns a recording, or all in a folder, and prints the outcome. Gives the exit code. */
export async function rerunFiles(request: RerunRequest, extension: () => string): Promise<number> {
  const { file } = request;
  if (file && (await stat(file).catch(() => undefined))?.isDirectory()) return rerunFolder(file, request);
  const print = (result: RerunResult): void =>
    console.log(request.json ? printable(JSON.stringify(jsonOf(result))) : resultText(result));
  return EXIT_CODES[(await rerunFile(request, { extension, onResult: print })).verdict];
}
