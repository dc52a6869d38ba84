import { printable } from '../text/printable.ts';
import { contrastTexts, NOTHING } from './difference-excerpts.ts';
import { type FoundDifference, placeOf } from './difference.ts';
import type { RerunDifference } from './result.ts';

export const CANNOT_TELL = 'cannot tell';
const MAX_FOLLOWING = 12;
const FATES = { blocked: 'which was blocked', sent: 'which went to the server' } as const;

/** A difference, and those that are told with it: its other parts, its repeats and its consequences. */
interface Entry {
  readonly first: FoundDifference;
  readonly rest: FoundDifference[];
}

function shownOf({ shown, recorded, now, fate }: FoundDifference): { recorded: string; now: string } {
  const texts = shown ?? contrastTexts(recorded, now);
  return fate ? { ...texts, now: `${texts.now}, ${FATES[fate]}` } : texts;
}

function whereText({ place, view }: FoundDifference): string {
  return view ? `${place} in ${view}` : place;
}

function entriesOf(differences: readonly FoundDifference[]): Entry[] {
  const entries: Entry[] = [];
  const entryOf = new Map<FoundDifference, Entry>();
  const byPlace = new Map<string, Entry>();
  const byGroup = new Map<unknown, Entry>();
  for (const it of differences) {
    const lasts = it.kind === 'state' || it.kind === 'storage' || it.kind === 'unknown';
    const place = `${it.kind} ${placeOf(it)}`;
    const together = it.group === undefined ? undefined : byGroup.get(it.group);
    const entry = (it.cause && entryOf.get(it.cause)) ?? together ?? (lasts ? byPlace.get(place) : undefined);
    if (entry) entry.rest.push(it);
    else entries.push({ first: it, rest: [] });
    entryOf.set(it, entry ?? entries.at(-1)!);
    if (!byPlace.has(place)) byPlace.set(place, entryOf.get(it)!);
    byGroup.set(it.group, entryOf.get(it)!);
  }
  return entries;
}

function followingLines({ first, rest }: Entry): string[] {
  const lines = rest.map((it) => {
    if (it.kind === 'target') return `    cannot ${it.input} (step ${it.step}): ${it.now}`;
    const { recorded, now } = shownOf(it);
    const when = it.step === first.step && it.load === first.load ? '' : `after ${it.input} (step ${it.step}), `;
    return `    ${when}${whereText(it)}: ${recorded} → ${now}`;
  });
  const more = lines.length - MAX_FOLLOWING;
  const isUnanswered = first.fate && rest.some(({ doubt }) => doubt);
  return [
    ...(lines.length > 0
      ? [isUnanswered ? '  the file has no answer to it, so Strata cannot tell about:' : '  and with it:']
      : []),
    ...lines.slice(0, MAX_FOLLOWING),
    ...(more > 0 ? [`    and ${more} more`] : []),
  ];
}

function messageLines(entry: Entry): string[] {
  const { kind, input, step, place, recorded, now, source, sourceIs, doubt } = entry.first;
  if (kind === 'unknown') return [`Cannot tell whether ${place} is as recorded: ${recorded}.`];
  const shown = shownOf(entry.first);
  const because = doubt ? `Cannot tell, because ${doubt}. ` : '';
  if (kind === 'target') return [`${because}Cannot ${input} (step ${step}): ${now}.`];
  return [
    `${because}After ${input} (step ${step}), ${whereText(entry.first)} ${doubt ? 'is not as recorded' : 'differs'}.`,
    `  recorded: ${shown.recorded}`,
    `  now:      ${shown.now}`,
    ...(source && !doubt ? [`  ${sourceIs} ${source}`] : []),
    ...followingLines(entry),
  ];
}

function valuesOf({ first, rest }: Entry): Pick<RerunDifference, 'recorded' | 'now'> {
  if (first.values) return first.values();
  if (first.kind !== 'text') return { recorded: first.recorded ?? null, now: first.now ?? null };
  const lines = [first, ...rest.filter(({ group }) => group === first.group)];
  const joined = (side: 'recorded' | 'now'): string => lines.flatMap((it) => it[side] ?? []).join(' | ');
  return { recorded: joined('recorded'), now: joined('now') };
}

/** What the user is told of the differences that stand, in their order. */
export function reportOf(differences: readonly FoundDifference[], namesLoads: boolean): RerunDifference[] {
  const entries = entriesOf(differences);
  const isUnknown = ({ first }: Entry): boolean => first.kind === 'unknown';
  return [...entries.filter((it) => !isUnknown(it)), ...entries.filter(isUnknown)].map((entry) => {
    const { kind, name, load, step, input, view = null, source = null, doubt } = entry.first;
    const isSure = kind !== 'unknown' && !doubt;
    const message = messageLines(entry).map(printable).join('\n');
    return {
      ...(namesLoads && { load }),
      step,
      input,
      view: isSure ? view : null,
      name: isSure ? (name ?? kind) : CANNOT_TELL,
      ...(kind === 'unknown' ? { recorded: null, now: null } : valuesOf(entry)),
      source: isSure ? source : null,
      message: namesLoads ? `Page load ${load}: ${message}` : message,
    };
  });
}

/** `tasks[0].id in Tasks, the text and 3 more` */
export function placesText(differences: readonly FoundDifference[]): string {
  const textOf = (it: FoundDifference): string =>
    it.kind === 'state' ? placeOf(it) : `${it.place} (${contrastTexts(it.recorded ?? it.now, NOTHING).recorded})`;
  const places = [...new Set(differences.map(textOf))];
  return places.slice(0, 5).join(', ') + (places.length > 5 ? ` and ${places.length - 5} more` : '');
}
