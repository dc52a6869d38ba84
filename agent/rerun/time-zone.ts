import { patchClass, patchMethod } from '../page/patch.ts';

const MINUTE = 60_000;
const FIELDS = ['FullYear', 'Month', 'Date', 'Day', 'Hours', 'Minutes', 'Seconds'] as const;
/** A date and time with no zone, which is read as local. A date alone in ISO form is UTC. */
const NAMES_ZONE = /Z$|[+-]\d\d:?\d\d(\s*\(.*\))?$|\b(GMT|UTC)\b|^\d{4}(-\d\d){0,2}$/i;
const NativeDate = Date;
// oxlint-disable-next-line typescript/unbound-method -- Always called with a receiver.
const { getTimezoneOffset: nativeOffset } = Date.prototype;

/** A browser context that has been given a time zone cannot take another, so there it is covered over in the page. */
export function restoreTimeZone(timeZone: string): void {
  if (new Intl.DateTimeFormat().resolvedOptions().timeZone === timeZone) return;
  const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  /** How far the zone's clocks are ahead of UTC at that time. */
  const ahead = (time: number): number => {
    const [, sign, hours = 0, minutes = 0] =
      (Number.isNaN(time) ? undefined : /GMT([+-])(\d\d):(\d\d)/.exec(format.format(time))) ?? [];
    return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * MINUTE;
  };
  const toWall = (date: Date): Date => new NativeDate(date.getTime() + ahead(date.getTime()));
  const fromWall = (wall: number): number => wall - ahead(wall - ahead(wall));
  /** For a time that the browser has read in its own zone. */
  const moved = (time: number): number => fromWall(time - nativeOffset.call(new NativeDate(time)) * MINUTE);
  const isLocal = (text: unknown): boolean => typeof text === 'string' && !NAMES_ZONE.test(text.trim());

  for (const field of FIELDS) {
    patchMethod(Date.prototype, `get${field}`, (_, date) => toWall(date)[`getUTC${field}`]());
    if (field === 'Day') continue;
    patchMethod(Date.prototype, `set${field}`, (_, date, args) =>
      date.setTime(fromWall(toWall(date)[`setUTC${field}`](...(args as [number])))),
    );
  }
  patchMethod(Date.prototype, 'getTimezoneOffset', (_, date) => 0 - ahead(date.getTime()) / MINUTE);
  patchMethod(Date.prototype, 'toDateString', (proceed, date, args) => {
    const [day, number, month, year] = toWall(date).toUTCString().split(/,? /);
    return year ? `${day} ${month} ${number} ${year}` : proceed(args);
  });
  patchMethod(Date, 'parse', (proceed, _, args) => (isLocal(args[0]) ? moved(proceed(args) as number) : proceed(args)));
  patchClass<Date>('Date', (proceed, args) => {
    const date = proceed(args);
    if (args.length > 1 || isLocal(args[0])) date.setTime(moved(date.getTime()));
    return date;
  });

  const inZone = ([locale, options]: unknown[]): unknown[] => [
    locale,
    { ...(options as object), timeZone: (options as Intl.DateTimeFormatOptions | undefined)?.timeZone ?? timeZone },
  ];
  for (const name of ['toLocaleString', 'toLocaleDateString', 'toLocaleTimeString'] as const)
    patchMethod(Date.prototype, name, (proceed, _, args) => proceed(inZone(args)));
  Intl.DateTimeFormat = new Proxy(Intl.DateTimeFormat, {
    apply: (target, self, args) => Reflect.apply(target, self, inZone(args)),
    construct: (target, args, subclass) => Reflect.construct(target, inZone(args), subclass),
  });
}
