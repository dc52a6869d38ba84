import { readFile } from 'node:fs/promises';
import { openRecording } from '../../core/recording/open.ts';
import { preview } from '../../core/value/preview.ts';
import { attach } from '../../integrations/playwright/index.ts';
import { expect, FRAMEWORKS, test } from '../harness/test.ts';
import { linesOf } from './lines.ts';

const APP = 'e2e/findings/apps/errors.tsx';
const lineOf = linesOf('errors');
const at = (mark: string) => expect.stringMatching(lineOf(mark));

for (const framework of FRAMEWORKS) {
  test(`${framework}: an error in a view is one event, with what the view had`, async ({ page, serve }) => {
    const strata = await attach(page);
    await page.goto(await serve(APP, { framework }));
    for (const [i, name] of ['Open', 'Count', 'Draw'].entries()) {
      await page.getByRole('button', { name }).click();
      await expect(page.getByText('Sorry')).toHaveCount(i + 1);
    }
    await page.getByRole('button', { name: 'Crash' }).click();
    await expect.poll(async () => (await strata.events('kind:error')).length).toBeGreaterThan(3);

    const errors = await strata.events('kind:error');
    expect(errors).toMatchObject([
      {
        tag: 'caught',
        view: 'Profile',
        source: at('profile'),
        detail: {
          views: ['Profile', 'Card', 'Boundary', 'App'],
          props: { user: { name: 'Ada' } },
          state: { tab: 'posts' },
          contexts: { Plan: 'team' },
        },
      },
      { tag: 'caught', view: 'Counter', source: at('counter'), detail: { state: { count: 1 } } },
      { tag: 'caught', view: 'Chart', name: 'Error: no canvas', source: at('chart') },
      { tag: 'uncaught', view: 'Profile', detail: { props: { user: { name: 'Bo' } } } },
    ]);
    const byId = new Map((await strata.events()).map((it) => [it.id, it]));
    const rootOf = (event: any): string => (event.cause ? rootOf(byId.get(event.cause)) : event.name);
    expect(errors.map(rootOf)).toEqual(['click "Open"', 'click "Count"', 'click "Draw"', 'click "Crash"']);
    expect(await strata.notices()).toEqual([]);
  });

  test(`${framework}: the console is recorded, and keeps its call sites`, async ({ page, browser, serve }, info) => {
    const url = await serve(APP, { framework });
    const strata = await attach(page);
    const bare = await browser.newPage();
    const [seen, expected] = await Promise.all(
      [page, bare].map(async (it) => {
        await it.goto(url);
        const logged = it.waitForEvent('console', (message) => message.type() === 'log');
        await it.getByRole('button', { name: 'Log' }).click();
        return (await logged).location();
      }),
    );
    await bare.close();
    expect(seen).toEqual(expected);

    const [click] = await strata.events('kind:input click');
    expect(await strata.events('kind:console')).toMatchObject([
      {
        tag: 'log',
        name: 'cart of Ada {…}',
        view: 'Logger',
        source: at('log'),
        cause: click!.id,
        detail: ['cart of %s', 'Ada', { items: ['tea'] }],
      },
      { tag: 'warn', detail: [undefined, { items: ['tea', 'milk'] }] },
      { tag: 'error' },
    ]);
    expect(await strata.events('kind:error')).toEqual([]);

    await strata.save(info.outputPath('log.strata'));
    const { history } = await openRecording(await readFile(info.outputPath('log.strata')));
    const saved = history.events().findLast(({ kind }) => kind === 'console')!;
    expect(saved.name + preview(saved.detail)).toMatch(/^sign in.*apiKey: .*masked/);

    if (!framework.startsWith('react')) return;
    await page.getByRole('button', { name: 'List' }).click();
    expect(await strata.events('kind:console unique')).toMatchObject([
      { tag: 'error', view: 'Keyless', source: expect.stringContaining('errors.tsx') },
    ]);
  });
}
