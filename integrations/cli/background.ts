import { once } from 'node:events';
import type { RerunAnswer, RerunReport } from '../../core/logs/background-rerun.ts';
import { packValue } from '../../core/protocol/value-codec.ts';
import { openRecording } from '../../core/recording/open.ts';
import { planLoads } from '../../core/rerun/plan-loads.ts';
import { MissingSecretsError } from '../../core/rerun/plan.ts';
import { revivedCapturer } from '../../core/value/revive.ts';
import type { RerunJob } from '../keeper/background-reruns.ts';
import { needingPlaywright } from './needing-playwright.ts';

// The process in which a server runs one rerun for the panel. As it exits, Playwright ends the browser.

function report(message: RerunReport): void {
  process.send!(message);
}

async function answerTo({ bytes, order, url }: RerunJob): Promise<RerunAnswer> {
  const recording = await openRecording(bytes);
  // A chosen file is given as a path, and whoever sends an order may not have this machine's files read.
  if (
    recording.loads.some(
      ({ tape }) => typeof tape === 'object' && tape.cues.some((it) => it.type === 'files' && it.names.length > 0),
    )
  )
    throw new Error('A file was chosen in the app, and only the command can give that to a rerun.');
  const logs = order.logs.map(({ path, line, expression }) => `${path}:${line}=${expression}`);
  const options = { url, secrets: order.secrets, logs };
  planLoads(recording, options);
  const { rerunCountingLines } = await needingPlaywright('A rerun', import('./rerun.ts'));
  const { result, ran } = await rerunCountingLines(recording, {
    ...options,
    onProgress: (progress) => report({ progress }),
  });
  return {
    ...ran,
    loads: recording.loads.length,
    logs: result.logs.map((it) => ({ ...it, value: packValue(it.value, revivedCapturer()) })),
    notes: result.notes,
    differences: result.differences.map(({ message }) => message),
  };
}

process.once('disconnect', () => process.exit());
const [job] = (await once(process, 'message')) as [RerunJob];
await answerTo(job).then(
  (answer) => report({ answer }),
  (error: Error) =>
    report({ error: error.message, ...(error instanceof MissingSecretsError && { secrets: error.names }) }),
);
