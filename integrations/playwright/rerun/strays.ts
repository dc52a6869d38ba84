import { lineOf } from '../../../core/causes/whose.ts';
import { usersViewOf } from '../../../core/environment/owners.ts';
import { eventView } from '../../../core/filter/events.ts';
import { sourceText } from '../../../core/history/labels.ts';
import { NONE } from '../../../core/history/model.ts';
import { nameOf } from '../../../core/history/names.ts';
import type { Stray } from '../../../core/rerun/player.ts';
import { isRead, mayReach, sentData } from '../../../core/rerun/requests.ts';
import type { Wording } from '../../../core/rerun/result.ts';
import type { Exchange } from '../../../core/tape/format.ts';
import { Capturer } from '../../../core/value/capture.ts';
import { formatPath } from '../../../core/value/diff.ts';
import type { JudgeParts } from './judge.ts';

type Parts = Pick<JudgeParts, 'session' | 'likeness' | 'report' | 'tape'>;

function requestText({ method, url }: Pick<Stray, 'method' | 'url'>, app: string): string {
  const { origin } = new URL(app);
  return `${method} ${url.startsWith(`${origin}/`) ? url.slice(origin.length) : url}`;
}

async function add(
  { session, report }: Parts,
  step: number,
  stray: Pick<Stray, 'event'>,
  values: { recorded: unknown; now: unknown },
  wording: Omit<Wording, 'sourceIs'>,
): Promise<void> {
  await session.attempt(() => session.nameHistory());
  const { history, tree } = session.client;
  const event = history.event(stray.event ?? NONE);
  const asker = event && eventView(history, event);
  const origin = event && lineOf(history, event)?.origin;
  const view = asker ? nameOf(tree.views.has(asker.id) ? usersViewOf(tree, asker) : asker) : null;
  const source = (origin && sourceText(origin)) || null;
  report.add(
    { step, input: report.inputAt(Infinity, false), view, name: 'request', ...values, source },
    { ...wording, sourceIs: 'made at' },
  );
}

/** Reports a request that is not in the recording, or whose body differs. */
export async function reportStray(parts: Parts, stray: Stray, step: number): Promise<void> {
  const { report, likeness, tape } = parts;
  const app = tape.start.url;
  const request = requestText(stray, app);
  if (stray.fate === 'sent') return report.note(`${request} is not in the recording, and went to the server.`);
  if (stray.fate === 'blocked' && (isRead(stray.method) || stray.method === 'WebSocket')) {
    const what = mayReach(stray.url, app)
      ? `${request} is not in the recording, and was`
      : `Requests to ${new URL(stray.url).host} were`;
    return report.note(`${what} blocked. With network: 'live', or --network live, nothing but a change of page is.`);
  }
  if (stray.fate === 'blocked')
    return add(
      parts,
      step,
      stray,
      { recorded: null, now: request },
      { place: 'a request', recorded: '(nothing)', now: `${request}, which was blocked` },
    );

  const [recorded, now] = [sentData(stray.recorded), sentData(stray.sent)];
  const capturer = new Capturer();
  const mismatch = likeness.mismatch(capturer.capture(recorded), capturer.capture(now), '');
  if (!mismatch || report.hasParted) return;
  // Analytics tell their own servers about the browser and its timings, which differ.
  if (!mayReach(stray.url, app))
    return report.note(`${request} had another body than in the recording, and got the recorded answer.`);
  const place = `the body${formatPath(mismatch.path)} of ${request}`;
  await add(parts, step, stray, { recorded, now }, { place, ...report.contrast(mismatch.recorded, mismatch.now) });
}

/** Reports a recorded request that the app has not made. */
export async function reportUnasked(parts: Parts, exchange: Exchange, step: number): Promise<void> {
  const { report, tape } = parts;
  const request = requestText(exchange, tape.start.url);
  if (report.hasParted) return;
  if (isRead(exchange.method) || !mayReach(exchange.url, tape.start.url))
    return report.note(`${request} is in the recording, but was not asked for.`);
  await add(
    parts,
    step,
    {},
    { recorded: request, now: null },
    { place: 'a request', recorded: request, now: '(nothing)' },
  );
}
