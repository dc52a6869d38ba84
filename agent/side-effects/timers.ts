import type { Site } from '../../core/history/model.ts';
import { delayOf } from '../../core/tape/cues.ts';
import type { Cause } from '../adapters/cause-contract.ts';
import { now } from '../page/clock.ts';
import { basisOf } from '../page/ambient-cause.ts';
import { Loop } from './loops.ts';
import { patchMethod } from '../page/patch.ts';
import { RoundCause, TimerSpec } from './timer-spec.ts';
import type { Watch } from './watch.ts';

/**
 * After this many timers that each set the next (a row), each links to what started the row. A loop's chain of causes
 * would otherwise grow for ever.
 */
const MAX_ROW = 4;
/** A slower loop is a clock or a poll, and does not wait for input. */
const MAX_LOOP_DELAY = 100;

const TIMERS = [
  ['setTimeout', 'timeout'],
  ['setInterval', 'interval'],
  ['requestAnimationFrame', 'animation frame'],
  ['requestIdleCallback', 'idle callback'],
] as const;

interface Row {
  readonly start: Cause | undefined;
  readonly length: number;
  /** Stays the same for as long as each timer sets one of the same kind and delay. */
  readonly loop: Loop;
  readonly name: string;
  round: number;
}

interface Scheduled {
  readonly row: Row;
  readonly cause: Cause | undefined;
  readonly delay: number;
  readonly repeats: boolean;
  readonly setAt: number;
  /** For an animation frame, how many in a row have led to it. */
  readonly frameDepth: number | undefined;
  /** The timer is known to be part of a loop, and not just the second of two waits. */
  isLooping: boolean;
  site: Site;
  /** When its wait began. */
  since: number;
}

/** A timer is recorded only if something comes of it. */
export function watchTimers(watch: Watch): void {
  const { host, ambient, tape } = watch;
  const rows = new WeakMap<Cause, Row>();
  let running: unknown;

  const beginTurn = host.guard(({ row, cause, site, since, delay, repeats, setAt, isLooping }: Scheduled) => {
    tape.addTimer(delay, setAt, repeats);
    const { name, loop } = row;
    const round = row.round++;
    const prompt = delay <= MAX_LOOP_DELAY && isLooping ? watch.promptSince(since) : undefined;
    const roundCause = new RoundCause(cause, () => loop.causeOf(round, since, prompt));
    const timer = host.recordIfCause(new TimerSpec(name, site, roundCause, since));
    rows.set(timer, row);
    ambient.beginTurn(timer);
  });

  // A captured stack keeps its frames' functions alive, this wrapper among them. If the wrapper went on holding its
  // own stack, each round of a loop would hold the round before.
  const wrap = (callback: () => unknown, timer: Scheduled | undefined, repeats: boolean): unknown => {
    let flat: Site | undefined;
    return function (this: unknown, ...args: unknown[]): unknown {
      const depth = timer?.frameDepth;
      if (depth !== undefined) args[0] = tape.frames.enter(depth, args[0] as number, timer!.site);
      if (timer) {
        if (repeats) timer.site = flat ??= { stack: timer.site.stack };
        beginTurn(timer);
        timer.since = now();
        timer.isLooping = true;
      }
      if (!repeats) timer = undefined;
      running = callback;
      try {
        return Reflect.apply(callback, this, args);
      } finally {
        running = undefined;
        if (depth !== undefined) tape.frames.leave();
      }
    };
  };

  // Patched from the start, because libraries keep `setTimeout` in a variable as they load.
  for (const [method, label] of TIMERS) {
    patchMethod(window, method, function schedule(proceed, _, args) {
      const [callback, given] = args;
      if (!watch.hasFramework || typeof callback !== 'function') return proceed(args);
      const delay = delayOf(given);
      const name = method.startsWith('set') ? `${label} ${delay} ms` : label;
      const current = host.currentCause;
      const row = nextRow(current && rows.get(basisOf(current)), name, current);
      const setAt = now();
      const timer = {
        row,
        cause: row.length > MAX_ROW ? row.start : current,
        delay,
        repeats: method === 'setInterval',
        setAt,
        frameDepth: method === 'requestAnimationFrame' ? tape.frames.depth : undefined,
        isLooping: callback === running || row.round >= MAX_ROW,
        site: host.site(schedule),
        since: setAt,
      };
      return proceed(args.with(0, wrap(callback as () => unknown, timer, timer.repeats)));
    });
  }
}

function nextRow(before: Row | undefined, name: string, current: Cause | undefined): Row {
  const { loop, round } = before?.name === name ? before : { loop: new Loop(), round: 0 };
  return { start: before ? before.start : current, length: (before?.length ?? 0) + 1, loop, name, round };
}
