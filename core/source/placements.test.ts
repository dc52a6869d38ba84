import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';
import type { Site } from '../history/model.ts';
import { ELEMENT_NOTE, ELEMENT_STACK, withHeading } from './element-site.ts';
import { SourceResolver } from './resolver.ts';

const APP = 'http://localhost/src/app.jsx';
const KIT = 'http://localhost/node_modules/kit/index.js';
const REACT = 'http://localhost/node_modules/react/index.js';
const SOURCE = `export function App() {
  return (
    <Frame>
      <Theme />
    </Frame>
  );
}`;
const options = { loader: 'jsx', jsx: 'automatic', jsxDev: true, sourcefile: 'app.jsx', sourcemap: 'inline' } as const;
const SERVED = transformSync(SOURCE, options).code;

async function originOf(heading: string, places: string[], served = SERVED) {
  const site: Site = { stack: withHeading(heading, places.map((it) => `    at f (${it})`).join('\n')) };
  const read = async (url) => (url === APP ? served : null);
  await new SourceResolver({ read, scripts: () => [APP] }).resolve([site]);
  return site.origin;
}

const before = SERVED.slice(0, SERVED.indexOf('jsxDEV(Theme')).split('\n');
const THEME_CALL = `${APP}:${before.length}:${before.at(-1)!.length + 1}`;
const THEME = { url: APP, line: 4, column: 7, tag: 'Theme', variable: 'App', library: false };

test("a stack leads to the app's element, also through a library's JSX function", async () => {
  expect(await originOf(ELEMENT_STACK, [THEME_CALL, `${KIT}:1:1`])).toMatchObject(THEME);
  expect(await originOf(ELEMENT_STACK, [`${KIT}:1:1`, THEME_CALL])).toMatchObject(THEME);
});

test("a library's element is not put down to the app's code that started the render", async () => {
  expect(await originOf(ELEMENT_STACK, [`${KIT}:1:1`, `${REACT}:1:1`, THEME_CALL])).toMatchObject({ library: true });
});

test("a compiler's note is corrected where a plugin had put lines before the source", async () => {
  const shifted = SERVED.replace(/lineNumber: (\d)/g, (_, line) => `lineNumber: ${Number(line) + 5}`);
  expect(await originOf(ELEMENT_NOTE, ['/home/src/app.jsx:9:7'], shifted)).toMatchObject(THEME);
});

test('a note that nothing bears out gives no line', async () => {
  const renamed = SERVED.replaceAll('jsxDEV(', 'makeIt(').replace('lineNumber: 4', 'lineNumber: 2');
  expect(await originOf(ELEMENT_NOTE, ['/home/src/app.jsx:2:7'], renamed)).toMatchObject({ url: APP, line: 0 });
  expect(await originOf(ELEMENT_NOTE, ['/home/src/app.jsx:40:7'])).toMatchObject({ url: APP, line: 0 });
  expect(await originOf(ELEMENT_NOTE, ['/author/src/chip.jsx:40:7'])).toBeUndefined();
});
