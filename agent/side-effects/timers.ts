import type { Site } from '../../core/model.ts';
import type { Cause } from '../adapter.ts';
import { now } from '../clock.ts';
import { basisOf } from './ambient-cause.ts';
import { patchMethod } from './patch.ts';
import type { Watch } from './watch.ts';

/** After this many timers in a row, each links to what started the row: a loop would otherwise grow for ever. */
const MAX_ROW = 4;

const TIMERS = [
  ['setTimeout', 'timeout'],
  ['setInterval', 'interval'],
  ['requestAnimationFrame', 'animation frame'],
  ['requestIdleCallback', 'idle callback'],
] as const;

interface Row {
  readonly start: Cause | undefined;
  readonly length: number;
}

interface Scheduled {
  readonly name: string;
  readonly row: Row;
  readonly cause: Cause | null;
  site: Site;
  /** When its wait began. */
  since: number;
}

/** A timer is recorded only if something comes of it. */
export function watchTimers(watch: Watch): void {
  const { host, ambient } = watch;
  const rows = new WeakMap<Cause, Row>();

  const beginTurn = host.guard(({ name, row, cause, site, since }: Scheduled) => {
    const timer = host.recordIfCause({
      kind: 'effect',
      tag: 'timer',
      name,
      named: true,
      site,
      cause,
      since,
      outcome: 'finished',
    });
    rows.set(timer, row);
    ambient.beginTurn(timer);
  });

  // A captured stack keeps its frames' functions alive, this wrapper among them. If the wrapper went on holding its
  // own stack, each round of a loop would hold the round before.
  const wrap = (callback: () => unknown, timer: Scheduled | undefined, repeats: boolean): unknown => {
    let flat: Site | undefined;
    return function (this: unknown, ...args: []): unknown {
      if (timer) {
        if (repeats) timer.site = flat ??= { stack: timer.site.stack };
        beginTurn(timer);
        timer.since = now();
      }
      if (!repeats) timer = undefined;
      return Reflect.apply(callback, this, args);
    };
  };

  // Patched from the start, because libraries keep `setTimeout` in a variable as they load.
  for (const [method, label] of TIMERS) {
    patchMethod(window, method, function schedule(proceed, _, args) {
      const [callback, delay] = args;
      if (!watch.hasFramework || typeof callback !== 'function') return proceed(args);
      const current = host.currentCause;
      const before = current && rows.get(basisOf(current));
      const row: Row = before ? { start: before.start, length: before.length + 1 } : { start: current, length: 1 };
      const timer = {
        name: method.startsWith('set') ? `${label} ${typeof delay === 'number' ? Math.round(delay) : 0} ms` : label,
        row,
        cause: (row.length > MAX_ROW ? row.start : current) ?? null,
        site: host.site(schedule),
        since: now(),
      };
      return proceed(args.with(0, wrap(callback as () => unknown, timer, method === 'setInterval')));
    });
  }
}
