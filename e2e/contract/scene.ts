import { attach } from '../../integrations/playwright/index.ts';
import { expect, FRAMEWORKS, test as base } from '../harness/test.ts';

export { expect } from '../../integrations/playwright/index.ts';

/** Everything that a test needs of one scene of an app, open in one page. */
export async function openScene(page, url) {
  const strata = await attach(page);
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  await page.goto(url);
  await page.waitForFunction(() => window.started);
  const settle = async () => {
    await page.waitForFunction(() => !window.inFlight);
    return strata.step();
  };
  await settle();
  return {
    page,
    strata,
    errors,
    settle,
    /** Gives the step that shows the click's outcome. */
    click: async (name) => {
      await page.getByRole('button', { name, exact: true }).click();
      await strata.step();
      return settle();
    },
    /** The text of the element with that id. */
    text: (id) => page.locator(`#${id}`).textContent(),
    /** What the app's effects, reducers and requests have written down since the last call. */
    takeLog: () => page.evaluate(() => window.log.splice(0)),
    /** The markup and the form values. Attributes are sorted, since a re-mount may set them in another order. */
    markup: () =>
      page.evaluate(() => {
        const print = (node) => {
          if (!(node instanceof Element)) return node instanceof Text ? node.data : '';
          const attributes = [...node.attributes].filter((it) => it.name !== 'value');
          const fields = attributes.map((it) => ` ${it.name}="${it.value}"`).toSorted((a, b) => a.localeCompare(b));
          const value = node instanceof HTMLInputElement ? `${node.value}:${node.checked}` : '';
          return `<${node.localName}${fields.join('')}>${value}${[...node.childNodes].map(print).join('')}</>`;
        };
        return [...document.querySelectorAll('body > div[id]')].map(print).join('\n');
      }),
  };
}

const HTML = '<div id="root"></div><div id="layer"></div>';

const addresses = new Map();

/** `open(scene)` shows that scene of the app in a new page. A test fails if the agent or the page met an error. */
export const test = base.extend({
  app: ['e2e/contract/apps/main.tsx', { option: true }],
  framework: ['preact11', { option: true }],
  async open({ context, serve, app, framework }, use) {
    const id = `${app} ${framework}`;
    if (!addresses.has(id)) addresses.set(id, await serve(app, { framework, html: HTML }));
    const scenes = [];
    await use(async (name) => {
      scenes.push(await openScene(await context.newPage(), addresses.get(id) + name));
      return scenes.at(-1);
    });
    for (const { strata, errors } of scenes) {
      expect((await strata.notices()).filter(({ topic }) => topic === 'error')).toEqual([]);
      expect(errors).toEqual([]);
    }
  },
});

/** Declares the same tests for each framework. */
export function onEach(declare, frameworks = FRAMEWORKS) {
  for (const framework of frameworks) {
    test.describe(framework, () => {
      test.use({ framework });
      declare(framework);
    });
  }
}

export const lines = (...rows) => rows.join('\n');
