import { type CellRecord, NONE } from '../history/model.ts';
import { parseLogs } from '../logs/log-request.ts';
import { NO_SECRETS } from '../protocol/messages.ts';
import { maskLoads } from '../recording/write.ts';
import type { RerunLog } from '../rerun/result.ts';
import { revive, revivedCapturer } from '../value/revive.ts';

/**
 * A log can read what no recording holds, such as a key in the app's settings. Its values are masked as state would
 * be that has the expression's name. `asked` are the logs as they were given, and `mask` has more names.
 */
export function maskLogs(logs: readonly RerunLog[], asked: readonly string[], mask?: readonly string[]): RerunLog[] {
  if (logs.length === 0) return [];
  const requests = parseLogs(asked);
  const cells = logs.map(({ at, expression, value }, i) => {
    const name = expression ?? requests.find(({ file, line }) => at.endsWith(`${file}:${line}`))?.expression ?? '';
    const after: CellRecord = {
      id: i + 1,
      owner: NONE,
      kind: 'state',
      name,
      named: true,
      value: revivedCapturer().capture(value),
    };
    return { id: after.id, before: undefined, after };
  });
  const contents = { checkpoint: { number: 0, views: [], keys: [], cells }, steps: [] };
  const { history, maskText } = maskLoads(
    [{ contents, status: { url: '', frameworks: [], notices: [] }, secrets: NO_SECRETS }],
    { mask },
  )[0]!;
  return logs.map((log, i) => ({
    ...log,
    value: revive(history.head.cells.get(i + 1)!.value),
    ...(log.error !== undefined && { error: maskText(log.error) }),
  }));
}
