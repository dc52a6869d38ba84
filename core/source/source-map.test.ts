import { createHash } from 'node:crypto';
import { decodedMappings, encodedMappings, TraceMap } from '@jridgewell/trace-mapping';
import { transformSync } from 'esbuild';
import { describe, expect, test } from 'vitest';
import { sourceText } from '../history/position.ts';
import type { Site } from '../history/model.ts';
import { scriptEvaluating } from './evaluated.ts';
import { SourceResolver } from './resolver.ts';
import { ScriptReader } from './script-reader.ts';

const BUNDLE = 'http://localhost/js/app.js';

/** Joins modules as Rspack does, with one map whose sources are places on the disk. */
function bundle(modules: Record<string, string>, { linesOnly = false, minifyWhitespace = false } = {}) {
  const lines: string[] = [];
  const mappings: number[][][] = [];
  Object.entries(modules).forEach(([path, source], index) => {
    const { code, map } = transformSync(source, { loader: 'tsx', sourcemap: true, minifyWhitespace });
    const mapped = decodedMappings(new TraceMap(map));
    lines.push(`"./${path}"(module) {`);
    mappings.push([]);
    code.split('\n').forEach((line, i) => {
      const segments = (mapped[i] ?? []).map(([at, , row, column]) => [at, index, row!, column!]);
      lines.push(line);
      mappings.push(linesOnly ? segments.slice(0, 1).map(([, , row]) => [0, index, row!, 0]) : segments);
    });
    lines.push('},');
    mappings.push([]);
  });
  const map = {
    version: 3,
    names: [],
    sources: Object.keys(modules).map((path) => `/home/ada/shop/${path}`),
    sourcesContent: Object.values(modules),
  };
  const json = JSON.stringify({ ...map, mappings: encodedMappings(new TraceMap({ ...map, mappings } as any)) });
  return { code: `var modules = {\n${lines.join('\n')}\n};`, map: json.replace('"mappings":"', '"mappings":";') };
}

const linked = (code: string) => `${code}\n//# sourceMappingURL=app.js.map`;

/** A page that ran `ran`, of a server that now has `current`. */
function pageOf(ran: Record<string, string>, current: Record<string, string>, headers: Record<string, string> = {}) {
  const download = (text?: string) => (text === undefined ? null : { text, header: (name: string) => headers[name] });
  const resolver = new SourceResolver(
    new ScriptReader({
      scripts: () => Object.keys(ran),
      ran: async (url) => download(ran[url]),
      current: async (url) => download(current[url] ?? ran[url]),
    }),
  );
  /** `variable path:line` */
  return async (site: Site) => {
    await resolver.resolve([site]);
    return site.origin && `${site.origin.variable} ${sourceText(site.origin)}`;
  };
}

function frameAt(url: string, code: string, text: string): Site {
  expect(code).toContain(text);
  const lines = code.slice(0, code.indexOf(text)).split('\n');
  return { stack: `Error\n    at f (${url}:${lines.length}:${lines.at(-1)!.length + 1})` };
}

const CART = '\nfunction Cart() {\n  const [count] = useState<number>(1);\n}';
const THEME = '\n\n\nconst Theme = createContext(2);';

describe('a map is found', () => {
  const { code, map } = bundle({ 'src/Cart.tsx': CART });
  test.each([
    ['by a comment', linked(code), map, {}],
    ['by a comment with no space', `${code}\n//#sourceMappingURL=app.js.map`, map, {}],
    ['by a block comment', `${code}\n/*# sourceMappingURL=app.js.map */`, map, {}],
    ['by a header, which wins', `${code}\n//# sourceMappingURL=other.map`, map, { sourcemap: 'app.js.map' }],
    ['by the older header', code, map, { 'x-sourcemap': '/js/app.js.map' }],
    ['behind a guard line', linked(code), `)]}'\n${map}`, {}],
    ['behind a guard with no line break', linked(code), `)]}'${map}`, {}],
  ])('%s', async (_, script, json, headers) => {
    const describeSite = pageOf({ [BUNDLE]: script }, { [`${BUNDLE}.map`]: json }, headers);
    expect(await describeSite(frameAt(BUNDLE, script, 'useState'))).toBe('count src/Cart.tsx:3');
  });
});

describe('with a map of lines only', () => {
  const read = (source: string, minifyWhitespace = false) => {
    const { code, map } = bundle({ 'src/a.tsx': source }, { linesOnly: true, minifyWhitespace });
    return { code, describeSite: pageOf({ [BUNDLE]: linked(code) }, { [`${BUNDLE}.map`]: map }) };
  };

  test.each([
    ['by its callee', 'const size = useRef<number>(measure());', 'useRef', 'size src/a.tsx:1'],
    ['by its order', 'const a = signal(1), b = signal(2);', 'signal(2)', 'b src/a.tsx:1'],
    ['from one that was joined to its line', 'const all = wrap(\n  signal(1),\n);', 'signal', 'undefined src/a.tsx:2'],
    ['on the line after its variable', 'const [late] =\n  useState(0);', 'useState', 'late src/a.tsx:2'],
  ])('a call is told %s', async (_, source, text, expected) => {
    const { code, describeSite } = read(source);
    expect(await describeSite(frameAt(BUNDLE, code, text))).toBe(expected);
  });

  test('a file that was compiled to one line keeps its lines, or has none', async () => {
    const source = `import 'own';${CART}\nconst Row = () => {\n  const [open] = useState(2);\n};`;
    const { code, describeSite } = read(source, true);
    expect(await describeSite(frameAt(BUNDLE, code, 'useState(2)'))).toBe('open src/a.tsx:6');
    expect(await describeSite({ code: 'function Cart(){' })).toBe('Cart src/a.tsx:2');
    expect(await describeSite({ code: '()=>{const[open]' })).toBe('Row src/a.tsx:5');
    expect(await describeSite(frameAt(BUNDLE, code, 'import'))).toBe('undefined undefined');
  });

  test('a function is told from another on its line', async () => {
    const { describeSite } = read('\nconst Row = (p) => p.a, Cell = (p) => p.b;');
    expect(await describeSite({ code: '(p) => p.b' })).toBe('Cell src/a.tsx:2');
  });
});

describe('after an edit that replaced the map', () => {
  const before = bundle({ 'src/Cart.tsx': CART, 'src/theme.ts': THEME });
  const after = bundle({ 'src/Cart.tsx': CART.replace('{', '{\n  const [tax] = useState(0);'), 'src/theme.ts': THEME });
  const current = { [BUNDLE]: linked(after.code), [`${BUNDLE}.map`]: after.map };
  const describeSite = pageOf({ [BUNDLE]: linked(before.code) }, current);

  test('the edited module has the names of the code that ran, and no lines', async () => {
    expect(await describeSite(frameAt(BUNDLE, before.code, 'useState'))).toBe('count undefined');
  });

  test('a module that the edit only moved has its names and lines', async () => {
    expect(await describeSite(frameAt(BUNDLE, before.code, 'createContext'))).toBe('Theme src/theme.ts:4');
  });

  test('a script whose text is lost has neither', async () => {
    const lost = pageOf({ [BUNDLE]: '' }, current);
    expect(await lost(frameAt(BUNDLE, before.code, 'useState'))).toBe('undefined undefined');
  });
});

describe('of a module that was evaluated twice under one name', () => {
  const NAME = 'webpack-internal:///(browser)/./src/Cart.tsx';
  const version = (source: string) =>
    `${transformSync(source, { loader: 'tsx', sourcemap: 'inline', sourcefile: '/home/ada/shop/src/Cart.tsx' }).code}//# sourceURL=${NAME}\n`;
  const first = version(CART);
  const pageWith = (second: string) =>
    pageOf({ [BUNDLE]: scriptEvaluating(first), 'http://localhost/update.js': scriptEvaluating(second) }, {});
  const marked = (text: string) => `${NAME}?ran=${createHash('sha256').update(text).digest('hex').slice(0, 16)}`;
  const renamed = version(`\n${CART.replace('count', 'total')}`);

  test('a frame is read in the version that it names', async () => {
    expect(await pageWith(renamed)(frameAt(marked(first), first, 'useState'))).toBe('count src/Cart.tsx:3');
    expect(await pageWith(renamed)(frameAt(marked(renamed), renamed, 'useState'))).toBe('total src/Cart.tsx:4');
    expect(await pageWith(renamed)(frameAt(marked('lost'), first, 'useState'))).toBe('undefined undefined');
  });

  test('a frame that names none gets only what the versions agree on', async () => {
    const frame = () => frameAt(NAME, first, 'useState');
    expect(await pageWith(version(`${CART}\n// More`))(frame())).toBe('count src/Cart.tsx:3');
    expect(await pageWith(version(`\n${CART}`))(frame())).toBe('count undefined');
    expect(await pageWith(renamed)(frame())).toBe('undefined undefined');
  });

  test('a function is where the newest has it', async () => {
    expect(await pageWith(version(`\n\n${CART}`))({ code: 'function Cart() {' })).toBe('Cart src/Cart.tsx:4');
  });
});
