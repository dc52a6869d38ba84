import { expect, FRAMEWORKS, test } from './test.ts';

const PACKAGES = {
  preact10: ['preact10'],
  preact11: ['preact'],
  react18: ['react-dom18', 'react18'],
  react19: ['react', 'react-dom'],
};

for (const framework of FRAMEWORKS) {
  test(`an app served on ${framework} runs, and holds no other framework`, async ({ page, serve, request }) => {
    const url = await serve('e2e/harness/apps/counter.tsx', { framework });
    await page.goto(`${url}any/path`);
    await page.getByRole('button').click();
    await expect(page.getByRole('button')).toHaveText('clicked 1');

    const { sources } = await (await request.get(`${url}app.js.map`)).json();
    const packages = sources.flatMap(
      (source: string) => /node_modules\/(p?react[^/]*)\/(?!node_modules)/.exec(source)?.[1] ?? [],
    );
    expect(new Set(packages)).toEqual(new Set(PACKAGES[framework]));
  });
}
