import {
  type InputProgress,
  RERUN_PATH,
  type RerunAnswer,
  type RerunOrder,
  type RerunReport,
} from '../../core/logs/background-rerun.ts';
import { MissingSecretsError } from '../../core/rerun/plan.ts';

/** Has the server at that address rerun a recording. To abort the signal ends the rerun. */
export async function orderRerun(
  address: string,
  order: RerunOrder,
  recording: Uint8Array<ArrayBuffer>,
  signal: AbortSignal,
  onProgress: (progress: InputProgress) => void,
): Promise<RerunAnswer> {
  const body = new Blob([JSON.stringify(order), '\n', recording]);
  const response = await fetch(new URL(RERUN_PATH, address), { method: 'POST', body, signal }).catch(
    (cause: unknown) => {
      throw new Error('The server that runs reruns cannot be reached.', { cause });
    },
  );
  if (!response.ok) throw new Error(`The server that runs reruns answered ${response.status}.`);
  const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = chunk.value.split('\n');
    lines[0] = rest + lines[0]!;
    rest = lines.pop()!;
    for (const report of lines.map((line) => JSON.parse(line) as RerunReport)) {
      if ('error' in report)
        throw report.secrets ? new MissingSecretsError(report.error, report.secrets) : new Error(report.error);
      if ('answer' in report) return report.answer;
      onProgress(report.progress);
    }
  }
  throw new Error('The server stopped before the rerun had ended.');
}
