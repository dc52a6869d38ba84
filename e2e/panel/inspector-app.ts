import { join } from 'node:path';
import type { Plugin } from 'esbuild';
import { ROOT } from '../harness/bundle.ts';
import type { Framework } from '../harness/test.ts';
import { expect, type PanelPage, test as base } from './panel-page.ts';

export { expect } from './panel-page.ts';

export const BOTH = ['preact11', 'react19'] as const;

const KIT = `import { createContext, createElement, useContext } from 'react';
export const KitContext = createContext('no kit');
export function Frame({ children }) {
  return createElement(KitContext.Provider, { value: 'kit' }, createElement(FrameBody, null, children));
}
function FrameBody({ children }) {
  return createElement('section', null, children);
}
export function Tooltip() {
  return createElement('b', null, useContext(KitContext));
}`;

/** A component library that is installed twice: as `kit`, and as `older/kit` inside another package. */
const twoKits: Plugin = {
  name: 'two-kits',
  setup(build) {
    build.onResolve({ filter: /^(older\/)?kit$/ }, ({ path }) => ({
      path: join(ROOT, 'node_modules', path.replace('/', '/node_modules/'), 'index.js'),
    }));
    build.onLoad({ filter: /node_modules.kit.index\.js$/ }, () => ({ contents: KIT, resolveDir: ROOT }));
  },
};

const urls = new Map<Framework, Promise<string>>();

/** `panel` is open on apps/inspector.tsx, which `page` shows. */
export const test = base.extend<{ framework: Framework; panel: PanelPage }>({
  framework: ['preact11', { option: true }],
  panel: async ({ framework, serve, inspect }, use) => {
    if (!urls.has(framework))
      urls.set(framework, serve('e2e/panel/apps/inspector.tsx', { framework, plugins: [twoKits] }));
    const panel = await inspect(await urls.get(framework)!);
    // Rows move as source maps tell which views are a library's.
    await expect(panel.row('Theme')).toContainText('SchemeContext');
    await expect(panel.row('FrameBody')).toBeHidden();
    await use(panel);
  },
});
