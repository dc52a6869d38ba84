import { detailText } from '../causes/acts.ts';
import { hadApp, type LoadHead, type PageLoad } from '../recording/page-load.ts';
import { isMasked } from '../value/mask.ts';
import { askedAddress, isAskedByApp, originOf, staysWithApp } from '../rerun/navigation.ts';
import { isInput } from '../tape/cues.ts';
import { quote } from './code-text.ts';

/** The statements that take a test from one page load to a later one. */
export interface LoadChange {
  /** These go before the action that leaves the page. */
  readonly before: readonly string[];
  readonly after: readonly string[];
}

export interface Way {
  readonly from: PageLoad;
  /** The loads after it. The test goes on in the last. */
  readonly through: readonly PageLoad[];
  /** The last one's number, which names variables. */
  readonly number: number;
  /** The last one leaves by itself, so the test must not wait for it. */
  readonly isBrief: boolean;
  /** The test's tab has had every load so far, so Back leads where it did. */
  readonly hasWholeHistory: boolean;
}

const pathOf = (url: string): string => (URL.canParse(url) ? new URL(url).pathname : url);

export function gotoLine(code: string, isBrief: boolean): string {
  return `await page.goto(${code}${isBrief ? ", { waitUntil: 'commit' }" : ''});`;
}

/** Where the load stood at its first input: a router may have changed the address by then. */
function settledPath({ head, history, tape }: PageLoad): string {
  const input = typeof tape === 'object' ? tape.cues.find((it) => isInput(it) && it.type !== 'move') : undefined;
  const moved = history
    .events()
    .findLast(({ kind, time }) => kind === 'navigation' && time < (input?.time ?? Infinity));
  return pathOf((moved && detailText(moved, 'to')) ?? head.url);
}

/** A part with a digit or a mask in it may be an id, which the server will choose anew. */
function pathPattern(path: string): RegExp {
  const part = (it: string): string =>
    /\d/.test(it) || isMasked(it) ? '[^/]+' : it.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
  return new RegExp(`^${path.split('/').map(part).join('/')}$`);
}

function waitFor(load: PageLoad, { from, number }: Way): LoadChange {
  const path = settledPath(load);
  const pattern = pathPattern(path);
  if (pattern.test(pathOf(from.url)))
    return { before: [`const load${number} = page.waitForEvent('load');`], after: [`await load${number};`] };
  const fits = pattern.source.includes('[^/]+') ? `${pattern}.test(url.pathname)` : `url.pathname === ${quote(path)}`;
  return { before: [], after: [`await page.waitForURL((url) => ${fits});`] };
}

/** Where another host sent the tab back to, if a test can ask for that. */
function returnAddress({ url, method, redirectedFrom = [] }: LoadHead): string {
  const hops = redirectedFrom.slice(method === undefined ? 0 : 1);
  const own = hops.slice(hops.findLastIndex((it) => originOf(it) !== originOf(url)) + 1);
  return own.find((it) => !isMasked(it)) ?? url;
}

function pastOtherHost({ from, through, number, isBrief }: Way): LoadChange {
  const [first, last] = [through[0]!.head, through.at(-1)!.head];
  const address = askedAddress(first).replace(/[?#].*/s, '');
  const [left, back] = [`left${number}`, `back${number}`];
  const before = [
    '// The way leads through another host, which the test does not contact.',
    `await page.route((url) => url.origin + url.pathname === ${quote(address)}, (route) => route.abort('aborted'), { times: 1 });`,
    `const ${left} = page.waitForEvent('requestfailed', (request) => request.isNavigationRequest());`,
  ];
  if (originOf(last.url) !== originOf(from.head.url)) return { before, after: [`await ${left};`] };
  const url = returnAddress(last);
  // Such as OAuth's `state`, which the app draws anew and expects back.
  const sent = URL.canParse(askedAddress(first)) ? new URL(askedAddress(first)).searchParams : undefined;
  const echoed = [...new URL(url).searchParams.keys()].filter((name) => sent?.has(name));
  const after = [
    `const ${back} = new URL(${quote(url)});`,
    ...echoed.map(
      (name) =>
        `${back}.searchParams.set(${quote(name)}, new URL((await ${left}).url()).searchParams.get(${quote(name)})!);`,
    ),
    gotoLine(`${back}.href`, isBrief),
  ];
  return {
    before,
    after: [
      ...(isMasked(url)
        ? ['// A part of this address is masked. If the server checks it, put in one that it takes.']
        : []),
      ...(echoed.length > 0 ? after : [`await ${left};`, gotoLine(quote(url), isBrief)]),
    ],
  };
}

/** What the user did in the browser, outside the page. */
function byUser({ through, isBrief, hasWholeHistory }: Way, app: string): string[] {
  const { head } = through.at(-1)!;
  if (originOf(head.url) !== app) return [];
  const options = isBrief ? "{ waitUntil: 'commit' }" : '';
  const isDirect = through.length === 1 && staysWithApp(head, app);
  if (isDirect && head.reachedBy === 'reload') return [`await page.reload(${options});`];
  if (isDirect && head.reachedBy === 'traverse' && hasWholeHistory && Math.abs(head.by ?? 0) === 1)
    return [`await page.go${head.by! < 0 ? 'Back' : 'Forward'}(${options});`];
  return [gotoLine(quote(isDirect && !head.method ? askedAddress(head) : head.url), isBrief)];
}

export function loadChange(way: Way): LoadChange {
  const { from, through, isBrief } = way;
  const app = originOf(from.head.url);
  if (!isAskedByApp(through[0]!.head)) return { before: [], after: byUser(way, app) };
  if (!through.every(({ head }) => staysWithApp(head, app))) return pastOtherHost(way);
  const last = through.at(-1)!;
  const stop = through.find(
    ({ history }, i) => !hadApp(history) && !/^(script|redirect)$/.test(through[i + 1]?.head.reachedBy ?? 'script'),
  );
  if (!stop) return isBrief ? { before: [], after: [] } : waitFor(last, way);
  const { before, after } = waitFor(stop, way);
  const gap = '// This page had no app, so what was done in it is not recorded. If the app needs it, do it here.';
  return { before, after: [...after, gap, gotoLine(quote(last.head.url), isBrief)] };
}
