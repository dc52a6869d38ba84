import { transformSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import type { Site } from '../history/model.ts';
import { SourceResolver } from './resolver.ts';

const HOST = 'http://localhost/';
const APP = `${HOST}src/app.tsx`;
const LIBRARY = `${HOST}node_modules/kit/index.js`;
const REACT = `${HOST}node_modules/.vite/deps/react-dom_client.js?v=1`;

function setUp(files: Record<string, string>) {
  const reads: string[] = [];
  const resolver = new SourceResolver({
    read: async (url) => (reads.push(url), files[url] ?? null),
    scripts: () => Object.keys(files),
  });
  /** The place of the first `text` in a file, as a stack prints it. */
  const at = (url: string, text: string) => {
    const lines = files[url]!.slice(0, files[url]!.indexOf(text)).split('\n');
    return `${url}:${lines.length}:${lines.at(-1)!.length + 1}`;
  };
  const originOf = async (site: Site) => (await resolver.resolve([site]), site.origin);
  const stackOf = (...places: string[]) => ({
    stack: ['Error', ...['strata-agent.js:1:9', `${REACT}:5:5`, ...places].map((it) => `    at f (${it})`)].join('\n'),
  });
  return { resolver, reads, at, originOf, stackOf };
}

/** Resolves the call at each `/*n*\/` mark, as one stack with mark 0 innermost. */
function resolveMarks(app: string, library = '') {
  const { at, originOf, stackOf } = setUp({ [APP]: app, [LIBRARY]: library });
  const marks = [...(app + library).matchAll(/\/\*\d\*\/\w+/g)].map(([it]) => it).sort();
  const places = marks.map((mark) =>
    at(app.includes(mark) ? APP : LIBRARY, mark).replace(/\d+$/, (column) => String(Number(column) + 5)),
  );
  return originOf(stackOf(...places));
}

describe('a call takes its name from', () => {
  test.each([
    ['an array pattern', 'const [count, setCount] = React./*0*/useState<Map<string, () => void>>(0)', 'count'],
    [
      'a setter, if nothing else is kept',
      'function A() { const [, refresh] = /*0*/useReducer(next, 0) }',
      'state of refresh',
    ],
    ['a variable, through a cast', 'export const Theme: Context<T> = /*0*/createContext(null) as any', 'Theme'],
    ['a class field', 'class Cart { #total = /*0*/signal(0) }', 'total'],
    ['an assignment', 'this.items = /*0*/signal([])', 'items'],
    ['a lazy ref', 'function A() { model.current ??= /*0*/signal(1) }', 'model'],
    ['the memo that makes it', 'function A() { const sum = useMemo(() => /*0*/computed(add), []) }', 'sum'],
    ['the caller of a factory', 'const make = () => /*0*/createContext(); const Auth = /*1*/make()', 'Auth'],
    ['its file, as a default export', 'export default /*0*/createContext(null)', 'app'],
    ['nothing, as an argument', 'const list = wrap(/*0*/signal(1))', undefined],
  ])('%s', async (_, source, variable) => {
    expect(await resolveMarks(source)).toMatchObject({ url: APP, variable, library: false });
  });
});

describe('an effect is named after', () => {
  test.each([
    ['its callback', 'useEffect(subscribe, [])', 'subscribe'],
    ['its first call', 'useEffect(() => { console.log(1); api.load(id).then(show) })', 'api.load'],
    ['what it assigns', 'useEffect(() => { document.title = name; return () => reset() })', 'document.title'],
    ['what its timer does', 'useEffect(() => { const id = setTimeout(() => search(q)) })', 'search'],
    ['its cleanup, if that is all', 'useEffect(() => () => socket.close())', 'socket.close'],
  ])('%s', async (_, source, variable) => {
    expect(await resolveMarks(`function View() { /*0*/${source} }`)).toMatchObject({ variable });
  });

  test('what was passed to a hook that only wraps it', async () => {
    const source = `function useMount(run) { /*0*/useEffect(run, []) }
      function View() { /*1*/useMount(() => track('open')) }`;
    expect(await resolveMarks(source)).toMatchObject({ variable: 'track', hook: 'useMount' });
  });
});

test('dependencies are given as written, up to a spread', async () => {
  const origin = await resolveMarks('/*0*/useEffect(run, [user?.id, f(a,\n b), ...rest, last])');
  expect(origin?.dependencies).toEqual(['user?.id', 'f(a, b)']);
});

describe("a cell in a library's hook has the app's variable's name only if that holds its value", () => {
  const STORE = '/*0*/useSyncExternalStore(a, b)';
  test.each([
    ['const items', `const value = ${STORE}; useDebugValue(value); return value`, 'items'],
    ['const items', `if (!a) return null; return ${STORE}`, 'items'],
    ['const [, , busy]', 'const [own, set] = /*0*/useState(); return [a, set, own]', 'busy'],
    ['const { ready: isUp }', `const ready = ${STORE}; return useMemo(() => ({ push, ready }), [ready])`, 'isUp'],
    ['const api', `const ready = ${STORE}; return { push, ready }`, 'api.ready'],
    ['const count', `${STORE}; return items.length`, 'useKit.store'],
    ['const count', `const items = ${STORE}; return items.length`, 'useKit.items'],
    ['const { push }', `const ready = ${STORE}; return { push, ready }`, 'useKit.ready'],
    ['const { data }', `return ${STORE}`, undefined],
    ['const api', `const ready = ${STORE}; return { ready, ...more }`, 'useKit.ready'],
    ['const [value]', 'const [own] = /*0*/useState(); const value = a ?? own; return [value]', 'useKit.own'],
    ['const [value = 1]', 'return /*0*/useState()', undefined],
    ['const value', `let own = ${STORE}; if (a) own = b; return own`, 'useKit.own'],
    ['const value', `const own = ${STORE}; if (a) return b; return own`, 'useKit.own'],
    ['const set', 'return /*0*/useState()[1]', 'useKit.state'],
    ['const nodes', 'const [r] = /*0*/useState(); return f(r)', 'useKit.state'],
    [
      'const nodes',
      'var _useState = /*0*/useState(), _useState2 = _slicedToArray(_useState, 2), list = _useState2[0]; return list',
      'nodes',
    ],
  ])('%s = useKit(), which runs %s', async (pattern, body, variable) => {
    const origin = await resolveMarks(
      `function View() { ${pattern} = /*1*/useKit() }`,
      `function useKit() { ${body} }`,
    );
    expect(origin).toMatchObject({ url: APP, variable, hook: 'useKit' });
  });

  test("through the app's own hook, and not through a lookup", async () => {
    const library = `function useKit() { return ${STORE} }`;
    const wrapped = 'const useMine = () => /*1*/useKit(); function View() { const user = /*2*/useMine() }';
    expect(await resolveMarks(wrapped, library)).toMatchObject({ variable: 'user' });
    const lookup = 'function View() { const user = /*1*/useKit()[id] }';
    expect(await resolveMarks(lookup, library)).toMatchObject({ variable: undefined, hook: 'useKit' });
  });
});

test.each([
  ['var _useState = /*0*/useState(), _useState2 = _slicedToArray(_useState, 2), open = _useState2[0]', 'open'],
  ['var _a = __read(/*0*/useState(), 2), open = _a[0]', 'open'],
  ['const [r] = /*0*/useState()', undefined],
])("a compiled library's %s is named %s", async (body, variable) => {
  expect(await resolveMarks('', `function Menu() { ${body} }`)).toMatchObject({ library: true, variable });
});

test('contexts that a factory lists are told apart by who asked for them', async () => {
  const library = `function createScope() { const scopeContexts = defaults./*1*/map((it) => /*0*/createContext(it)) }
    const useMenuScope = /*2*/createScope()`;
  expect(await resolveMarks('', library)).toMatchObject({ variable: 'useMenuScope.scopeContexts' });
});

test("a library's own context is not put down to the app that loads it", async () => {
  const origin = await resolveMarks("const kit = /*1*/require('kit')", 'const MenuContext = /*0*/createContext()');
  expect(origin).toMatchObject({ url: LIBRARY, variable: 'MenuContext', library: true });
});

test("frames beyond the framework's do not count", async () => {
  const { at, originOf, stackOf } = setUp({
    [APP]: 'const root = render(app)',
    [LIBRARY]: 'function Menu() { const [open] = useState() }',
  });
  const site = stackOf(at(LIBRARY, 'useState'), `${REACT}:9:9`, at(APP, 'render'));
  expect(await originOf(site)).toMatchObject({ variable: 'open', library: true });
});

test("the agent is skipped when injected from a file, and an app's own agent.js is not", async () => {
  const url = `${HOST}src/agent.js`;
  const { at, originOf, stackOf } = setUp({ [url]: 'const Currency = createContext()' });
  const site = stackOf('/project/dist/agent.js:8:1', at(url, 'createContext'));
  expect(await originOf(site)).toMatchObject({ url, variable: 'Currency' });
});

test("Firefox's stacks are read, with addresses that hold @ and parentheses", async () => {
  const url = `${HOST}@fs/routes/(shop)/cart.js`;
  const { at, originOf, stackOf } = setUp({ [url]: 'const cart = signal([])' });
  const stack = `site@moz-extension://id/agent.js:1:1\nasync*Cart/<@${at(url, 'signal')}\n`;
  expect(await originOf({ stack })).toMatchObject({ url, variable: 'cart', line: 1, column: 14 });
  expect(await originOf(stackOf(at(url, 'signal')))).toMatchObject({ url, variable: 'cart' });
});

test('minified code is named from its inline map, and not at all without one', async () => {
  const source = 'export function View() {\n  const [größe] = useState(0);\n  return [größe, größe];\n}';
  const minify = (sourcemap: 'inline' | false) =>
    transformSync(source, { minify: true, sourcemap, sourcefile: '../src/view.js', banner: `/*${' '.repeat(600)}*/` })
      .code;
  const [mapped, bare] = [`${HOST}assets/a.js`, `${HOST}assets/b.js`];
  const { at, originOf, stackOf } = setUp({ [mapped]: minify('inline'), [bare]: minify(false).replace('\n', '') });
  const origin = await originOf(stackOf(at(mapped, 'useState')));
  expect(origin).toMatchObject({ url: `${HOST}src/view.js`, line: 2, variable: 'größe' });
  expect(await originOf(stackOf(at(bare, 'useState')))).toMatchObject({ url: bare, variable: undefined });
});

test.each(['data:application/json,{broken', 'data:;base64,%%%', 'missing.map', 'data:,{"version":3}'])(
  'the map %s counts as no map',
  async (address) => {
    const { at, originOf, stackOf } = setUp({ [APP]: `const a1 = signal()\n//# sourceMappingURL=${address}` });
    expect(await originOf(stackOf(at(APP, 'signal')))).toMatchObject({ url: APP, variable: 'a1' });
  },
);

test('a script in the document is read where it stands', async () => {
  const { at, originOf, stackOf } = setUp({
    [HOST]: '<!doctype html>\n<script type="importmap">{"a":1}</script>\n<script>\nconst count = signal(0)</script>',
  });
  expect(await originOf(stackOf(at(HOST, 'signal')))).toMatchObject({ line: 4, variable: 'count' });
});

test('a function is found by its text, unless two start alike', async () => {
  const { originOf } = setUp({ [APP]: '\nconst Row = memo((p) => p.a);\nuse(() => 1, () => 1)' });
  expect(await originOf({ code: '(p) => p.a' })).toMatchObject({ line: 2, variable: 'Row' });
  expect(await originOf({ code: '() => 1' })).toBeUndefined();
});

test("a view that is found at a class's constructor has the class's name", async () => {
  const { resolver } = setUp({ [APP]: 'class Calendar extends Base { constructor(props) { super(props) } }' });
  const site = { code: 'constructor(props) { super(props) }' };
  await resolver.resolve([site]);
  expect(site.origin.variable).toBe('Calendar');
});

test("a function that two libraries repeat is still a library's, and has its name if they agree on it", async () => {
  const { originOf } = setUp({
    [LIBRARY]: 'const Insertion = (p) => p.a;\nconst One = (p) => p.b;',
    [`${HOST}node_modules/other/index.js`]: 'const Insertion = (p) => p.a;\nconst Two = (p) => p.b;',
  });
  expect(await originOf({ code: '(p) => p.a' })).toMatchObject({ library: true, variable: 'Insertion' });
  expect(await originOf({ code: '(p) => p.b' })).toMatchObject({ library: true, variable: undefined });
});

test("where a library's map is a line off, the name comes from the served text", async () => {
  const map = { version: 3, sources: ['lazy.ts'], sourcesContent: ['// Nothing here'], names: [], mappings: 'AAAA' };
  const { at, originOf, stackOf } = setUp({
    [LIBRARY]: 'var LazyContext = /* @__PURE__ */ createContext();\n//# sourceMappingURL=index.js.map',
    [`${LIBRARY}.map`]: JSON.stringify(map),
  });
  expect(await originOf(stackOf(at(LIBRARY, 'createContext')))).toMatchObject({ variable: 'LazyContext' });
});

test("a linked copy of the runtime is skipped, and an app's own runtime folder is not", async () => {
  for (const [inspector, variable] of [
    ['globalThis.__STRATA_RUNTIME_1__', 'draft'],
    ['other', 'inner'],
  ]) {
    const state = `${HOST}runtime/state.ts`;
    const { at, originOf, stackOf } = setUp({
      [`${HOST}runtime/inspector.ts`]: inspector!,
      [state]: 'function useOwn() { const inner = signal() }',
      [APP]: 'const draft = useOwn()',
    });
    expect(await originOf(stackOf(at(state, 'signal'), at(APP, 'useOwn')))).toMatchObject({ variable });
  }
});

test('thousands of sites read each script once, and the framework never', async () => {
  const { resolver, reads, stackOf } = setUp({ [APP]: 'const a = signal();\n'.repeat(500) });
  const sites: Site[] = Array.from({ length: 5_000 }, (_, i) => stackOf(`${APP}:${(i % 500) + 1}:11`));
  expect(await resolver.resolve(sites)).toBe(true);
  expect(sites.every((it) => it.origin?.variable === 'a')).toBe(true);
  expect(await resolver.resolve(sites)).toBe(false);
  expect(reads).toEqual([APP]);
});

test('a read that failed is tried again', async () => {
  let isConnected = false;
  const read = async () => (isConnected ? 'const a = signal()' : Promise.reject(new Error('lost')));
  const resolver = new SourceResolver({ read, scripts: () => [] });
  const site: Site = { stack: `    at ${APP}:1:11` };
  expect(await resolver.resolve([site])).toBe(false);
  isConnected = true;
  expect(await resolver.resolve([site])).toBe(true);
});
