import { isUsersComponent } from '../environment/owners.ts';
import type { History } from '../history/history.ts';
import { nameOf } from '../history/names.ts';
import { itemWrites, type StorageName } from '../rerun/carried-items.ts';
import { hasRecords } from '../tape/database-records.ts';
import type { Tape } from '../tape/format.ts';
import { quote } from './code-text.ts';
import type { SpecLoad } from './spec-load.ts';

const MAX_STORED = 2_000;

export function startUrl({ tape: { start } }: SpecLoad): string {
  return URL.canParse(start.url) && /^https?:$/.test(new URL(start.url).protocol) ? new URL(start.url).href : '/';
}

/** The items that were there before the first load. A tape has only those that its own load read. */
function itemsAtFirst(loads: readonly SpecLoad[], storage: StorageName): [string, string][] {
  const known = new Set<string>();
  return loads.flatMap(({ history, tape }) => {
    const items = tape.start[storage].filter(([key]) => !known.has(key));
    for (const [key] of items) known.add(key);
    for (const write of itemWrites(history)) if (write.storage === storage && write.isByApp) known.add(write.key);
    return items;
  });
}

/**
 * What the first of these loads had around it, as far as a test would not have it anyway. `isBySight`: the test points
 * at places, so the window's size matters.
 */
export function surroundingsOf(loads: readonly SpecLoad[], isBySight: boolean, loadsAgain: boolean): string[] {
  const { start } = loads[0]!.tape;
  const cues = loads.flatMap(({ tape }) => tape.cues);
  const once = loadsAgain ? ['  if (window !== top || window.name) return;', "  window.name = 'started';"] : [];
  const items = (['localStorage', 'sessionStorage'] as const).flatMap((storage) =>
    itemsAtFirst(loads, storage).map(([key, value]) => ({ storage, key, value })),
  );
  const stored = items
    .filter(({ value }) => value.length <= MAX_STORED && !value.includes('[masked'))
    .map(({ storage, key, value }) => `  ${storage}.setItem(${quote(key)}, ${quote(value)});`);
  const answers = cues.flatMap((cue) => ('check' in cue && cue.check?.draws?.answers) || []);
  const reply = (answer: string | boolean | null): string =>
    typeof answer === 'string' ? quote(answer) : String(answer);
  return [
    ...(isBySight && start.width > 0
      ? [`await page.setViewportSize({ width: ${start.width}, height: ${start.height} });`]
      : []),
    ...(start.dark ? [`await page.emulateMedia({ colorScheme: 'dark' });`] : []),
    ...(stored.length > 0 ? ['await page.addInitScript(() => {', ...once, ...stored, '});'] : []),
    ...(stored.length < items.length
      ? ['// The page also had stored items that are masked or long. Set them here if the app needs them.']
      : []),
    ...(loads.some(({ tape }) => tape && hasRecords(tape.start))
      ? ['// The page also had records in IndexedDB. Add them here if the app needs them, or use toRerun, which does.']
      : []),
    ...(answers.length > 0
      ? [
          `const answers: (string | boolean | null)[] = [${answers.map(reply).join(', ')}];`,
          `page.on('dialog', (dialog) => {`,
          `  const answer = dialog.type() === 'alert' || answers.shift();`,
          `  void (answer === true ? dialog.accept() : typeof answer === 'string' ? dialog.accept(answer) : dialog.dismiss());`,
          '});',
        ]
      : []),
  ];
}

/** A page that a server has rendered shows its buttons before they work. */
function waitForApp(history: History, { cues }: Tape): string[] {
  const { step = 0 } = cues.find(({ type }) => /^(down|key|fill|secret|choose)$/.test(type)) ?? {};
  const tree = step >= history.first && step <= history.last ? history.treeAt(step) : undefined;
  const views = tree?.descendants().filter(isUsersComponent) ?? [];
  const view = views.find(({ cells }) => cells.length > 0) ?? views[0];
  return view ? [`await strata.view(${quote(nameOf(view))}, { nth: 0 }).state(); // Waits for the app.`] : [];
}

/** Comments, in our own words only, about what the test does not do. */
function shortfallsOf({ history, tape, isFromEvents, to }: SpecLoad): string[] {
  const edit = history.events().find(({ tag, step }) => step <= to && (tag === 'edit' || tag === 'override'));
  return [
    ...(isFromEvents && history.first > 0
      ? [`// The history starts at step ${history.first}. Bring the app to that point here.`]
      : []),
    ...(isFromEvents
      ? ['// This recording holds no drags, hovers or scrolls, and does not tell which values are random.']
      : []),
    ...(tape.gaps.length
      ? ['// The run also depended on something that is not recorded, such as a stored file or touch input.']
      : []),
    ...(edit ? [`// At step ${edit.step} a value was set through Strata. Set it with override() or setState().`] : []),
  ];
}

/** What stands between a load and the first action in it. */
export function readyLines(load: SpecLoad): string[] {
  return [...waitForApp(load.history, load.tape), ...shortfallsOf(load)];
}
