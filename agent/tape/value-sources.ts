import type { DrawnValue, ValueSource } from '../../core/tape/format.ts';
import { patchGetter, patchMembers, patchMethod } from '../page/patch.ts';

// Every way in which a page draws a random value or reads the clock. Recording and a rerun differ only in who gives.

/** Is told what the browser gave, and returns what the app gets. */
export type GiveValue = <T extends DrawnValue>(source: ValueSource, value: T) => T;

/** Anything longer is a key, not an id. */
const MAX_ID_BYTES = 36;
/** What each method of `Temporal.Now` makes of the date and time in a zone. */
const TEMPORAL_READINGS = {
  zonedDateTimeISO: undefined,
  plainDateTimeISO: 'toPlainDateTime',
  plainDateISO: 'toPlainDate',
  plainTimeISO: 'toPlainTime',
} as const;

interface Instant {
  readonly epochNanoseconds: bigint;
  toZonedDateTimeISO(zone: unknown): Record<string, () => unknown>;
}

interface TemporalParts {
  readonly Instant: new (nanoseconds: bigint) => Instant;
  readonly Now: Record<'instant' | 'timeZoneId' | keyof typeof TEMPORAL_READINGS, () => unknown>;
}

export function interceptRandomValues(give: GiveValue): void {
  patchMethod(Math, 'random', (proceed, _, args) => give('random', proceed(args) as number));
  patchMethod(Crypto.prototype, 'randomUUID', (proceed, _, args) => give('uuid', proceed(args) as string));
  patchMethod(Crypto.prototype, 'getRandomValues', (proceed, _, args) => {
    const view = proceed(args) as ArrayBufferView;
    const bytes = new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
    const drawn = bytes.length > MAX_ID_BYTES ? [] : Array.from(bytes, (it) => it.toString(16).padStart(2, '0'));
    const given = give('bytes', drawn.join(''));
    if (given.length === 2 * bytes.length) bytes.set(given.match(/../g)?.map((it) => parseInt(it, 16)) ?? []);
    return view;
  });
}

export function interceptDates(give: GiveValue): void {
  const NativeDate = Date;
  const nativeNow = Date.now.bind(Date);
  const date = (): number => give('date', nativeNow());
  patchMethod(Date, 'now', (proceed, _, args) => give('date', proceed(args) as number));
  const patched: DateConstructor = new Proxy(Date, {
    apply: () => String(new NativeDate(date())),
    construct: (target, args, subclass) =>
      Reflect.construct(target, args.length > 0 ? args : [date()], subclass === patched ? target : subclass) as Date,
  });
  // A test runner's fake clock shares the browser's prototype.
  if (Date.prototype.constructor === Date) Date.prototype.constructor = patched;
  globalThis.Date = patched;

  const orNow = (args: unknown[]): unknown[] => (args[0] === undefined ? [date()] : args);
  const formats = new WeakMap<object, object>();
  const { prototype } = Intl.DateTimeFormat;
  patchMethod(prototype, 'formatToParts', (proceed, _, args) => proceed(orNow(args)));
  patchGetter(prototype, 'format', (read) => {
    const format = read() as () => string;
    if (!formats.has(format))
      formats.set(format, new Proxy(format, { apply: (target, _, args) => Reflect.apply(target, _, orNow(args)) }));
    return formats.get(format);
  });
}

export function interceptTemporal(give: GiveValue): void {
  const { Temporal: temporal } = globalThis as unknown as { Temporal?: TemporalParts };
  if (!temporal) return;
  const { Now, Instant } = temporal;
  const nativeInstant = Now.instant as () => Instant;
  const instant = (): Instant => new Instant(BigInt(give('instant', String(nativeInstant().epochNanoseconds))));
  patchMethod(Now, 'instant', instant);
  for (const [name, convert] of Object.entries(TEMPORAL_READINGS)) {
    patchMethod(Now, name as 'instant', (_, __, [zone = Now.timeZoneId()]) => {
      const zoned = instant().toZonedDateTimeISO(zone);
      return convert ? zoned[convert]!() : zoned;
    });
  }
}

/**
 * React reads `performance.now` for each component that it renders, which is too often to look at who is asking. It
 * keeps the object in a variable, and so only code that has just read the global is followed.
 */
export function interceptElapsedTime(give: GiveValue): void {
  const { prototype } = Performance;
  const plain = Reflect.get(prototype, 'now') as () => number;
  const followed = new Proxy(plain, {
    apply: (target, self, args) => give('elapsed', Reflect.apply(target, self, args) as number),
  });
  let isJustRead = false;
  patchGetter(window, 'performance', (read) => ((isJustRead = true), read()));
  // React reads the global for these, and its next reading of the clock would be taken for the app's.
  patchMembers(prototype, 'measure, clearMeasures', (proceed, _, args) => ((isJustRead = false), proceed(args)));
  Object.defineProperty(prototype, 'now', {
    get: () => (isJustRead ? ((isJustRead = false), followed) : plain),
    set(this: object, value: unknown) {
      Object.defineProperty(this, 'now', { value, writable: true, enumerable: true, configurable: true });
    },
  });
  patchMembers(AnimationTimeline.prototype, 'get currentTime', (proceed, timeline) =>
    timeline === document.timeline ? give('elapsed', proceed([]) as number) : proceed([]),
  );
}
