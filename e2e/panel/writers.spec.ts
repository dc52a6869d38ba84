import { attach, expect as expectOfStrata } from '../../integrations/playwright/index.ts';
import { kit } from '../contract/kit.ts';
import { expect, test } from './panel-page.ts';

const WRITERS = {
  framed: 'Desk',
  carded: 'Desk',
  library: 'Desk',
  setter: 'Desk',
  row: 'Row',
  'library in row': 'Row',
};

for (const framework of ['preact11', 'react19'] as const) {
  test(`${framework}: a write is put down to the user's code, whoever drew the button`, async ({
    page,
    serve,
    inspect,
  }) => {
    const panel = await inspect(await serve('e2e/panel/apps/writers.tsx', { framework, plugins: [kit] }));
    for (const name of [...Object.keys(WRITERS), 'own', 'library'])
      await page.getByRole('button', { name, exact: true }).click();
    const changesOf = async (view, cell) => {
      await panel.select(view);
      await panel.tab('State');
      await panel.act(cell, 'List the changes');
      return panel.entry(cell).getByRole('listitem');
    };

    const lines = Object.entries(WRITERS).map(([name, writer]) => `by ${writer} after click "${name}"`);
    await expect(await changesOf('Desk', 'last')).toContainText([lines[2], ...lines.toReversed()]);
    await expect(await changesOf('Frame', 'isFolded')).toContainText(['by Frame after click "own"']);

    const strata = await attach(page);
    await expect(expectOfStrata(strata.view('Desk')).toHaveState({ last: '' }, { timeout: 1_000 })).rejects.toThrow(
      'last was last written by Desk',
    );
  });
}
