import { detailText } from '../causes/acts.ts';
import { isUsersComponent } from '../environment/owners.ts';
import type { History } from '../history/history.ts';
import { nameOf } from '../history/names.ts';
import { hasRecords } from '../tape/databases.ts';
import type { Tape } from '../tape/format.ts';
import { quote } from './code-text.ts';

const MAX_STORED = 2_000;

interface Opening {
  readonly history: History;
  readonly url: string;
  readonly tape: Tape | undefined;
}

function startUrl({ history, url, tape }: Opening): string {
  const navigation = history.events().find(({ kind }) => kind === 'navigation');
  try {
    const start = new URL(tape?.start.url ?? (navigation && detailText(navigation, 'from')) ?? url, url);
    return /^https?:$/.test(start.protocol) ? start.href : '/';
  } catch {
    return '/';
  }
}

/** What the page had around it, as far as a test would not have it anyway. */
function surroundingsOf({ start, cues }: Tape, isBySight: boolean): string[] {
  const stored = (['localStorage', 'sessionStorage'] as const).flatMap((storage) =>
    start[storage]
      .filter(([, value]) => value.length <= MAX_STORED && !value.includes('[masked'))
      .map(([key, value]) => `  ${storage}.setItem(${quote(key)}, ${quote(value)});`),
  );
  const items = start.localStorage.length + start.sessionStorage.length;
  const answers = cues.flatMap((cue) => ('check' in cue && cue.check?.draws?.answers) || []);
  const reply = (answer: string | boolean | null): string =>
    typeof answer === 'string' ? quote(answer) : String(answer);
  return [
    ...(isBySight ? [`await page.setViewportSize({ width: ${start.width}, height: ${start.height} });`] : []),
    ...(start.dark ? [`await page.emulateMedia({ colorScheme: 'dark' });`] : []),
    ...(stored.length > 0 ? ['await page.addInitScript(() => {', ...stored, '});'] : []),
    ...(stored.length < items
      ? ['// The page also had stored items that are masked or long. Set them here if the app needs them.']
      : []),
    ...(hasRecords(start)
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
function shortfallsOf({ history, tape }: Opening, to: number): string[] {
  const edit = history.events().find(({ tag, step }) => step <= to && (tag === 'edit' || tag === 'override'));
  return [
    ...(!tape && history.first > 0
      ? [`// The history starts at step ${history.first}. Bring the app to that point here.`]
      : []),
    ...(tape ? [] : ['// This recording holds no drags, hovers or scrolls. Add any that the app needs.']),
    ...(tape?.gaps.length
      ? ['// The run also depended on something that is not recorded, such as a stored file or touch input.']
      : []),
    ...(edit ? [`// At step ${edit.step} a value was set through Strata. Set it with override() or setState().`] : []),
  ];
}

/** The statements that open the app as it was. `isBySight`: the test points at places, so the window's size matters. */
export function openingLines(opening: Opening, to: number, isBySight: boolean): string[] {
  const { history, tape } = opening;
  return [
    ...(tape ? surroundingsOf(tape, isBySight) : []),
    `await page.goto(${quote(startUrl(opening))});`,
    ...(tape ? waitForApp(history, tape) : []),
    ...shortfallsOf(opening, to),
  ];
}
