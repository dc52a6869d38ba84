import { execFileSync } from 'node:child_process';
import { kit, lineOf, OWNERS_APP } from './kit.ts';
import { expect, onEach, openScene, test } from './scene.ts';

const at = (text) => `${OWNERS_APP}:${lineOf(text)}`;
const entry = async (view, name) => (await view.environment()).find((it) => it.name === name);

onEach((framework) => {
  test('a view knows whose code created it, and a provider where the user placed it', async ({ page, serve }, info) => {
    const { strata, click, errors } = await openScene(page, await serve(OWNERS_APP, { framework, plugins: [kit] }));
    const label = strata.view('RegionChip').view('ChipLabel');
    const length = (key) => strata.view('Length', { key });

    await test.step('owners are not parents', async () => {
      expect(await label.owners()).toEqual(['Chip', 'RegionChip', 'Orders']);
      expect(await length('framed').owners()).toEqual(['Orders']);
      expect(await strata.view('Orders').owners()).toEqual([]);
    });

    await test.step("a library's provider leads to the element that the user wrote", async () => {
      expect(await entry(label, 'Look')).toMatchObject({
        providedBy: 'LookHolder',
        placedBy: 'RegionChip',
        placedAt: at('look={REGION}'),
        shadows: [{ providedBy: 'LookHolder', placedBy: null, placedAt: at('look={HOUSE}') }],
      });
      expect(await entry(label, 'Unit')).toMatchObject({ source: 'default', placedBy: null, placedAt: null });
    });

    await test.step("an element counts as its writer's, whoever holds it or calls the code", async () => {
      const framed = { providedBy: 'Frame', placedBy: 'Orders', placedAt: at('value="mm"') };
      expect(await entry(length('framed'), 'Unit')).toMatchObject(framed);
      const cell = strata.view('Chip', { key: 'cell' });
      expect(await entry(cell, 'Look')).toMatchObject({ placedBy: 'Orders', placedAt: at('look={CELL}') });
      expect(await entry(cell, 'Cells')).toMatchObject({ placedBy: 'Orders', placedAt: at('<Sheet') });
    });

    await test.step('without JSX only React 19 has a line, beside code that has the notes of a compiler', async () => {
      const placedAt = framework === 'react19' ? at("value: 'km'") : null;
      expect(await entry(length('plain'), 'Unit')).toMatchObject({ placedBy: 'Plain', placedAt });
    });

    await test.step('a provider that another line takes over never keeps the old one', async () => {
      expect(await entry(length('length'), 'Unit')).toMatchObject({ placedAt: at('value="cm"') });
      await click('switch');
      const placedAt = framework === 'react19' ? null : at('value="in"');
      expect(await entry(length('length'), 'Unit')).toMatchObject({ value: 'in', placedBy: 'Measure', placedAt });
    });

    await test.step('a saved file has it all', async () => {
      const file = info.outputPath('owners.strata');
      await strata.save(file);
      const text = execFileSync('node', ['dist/cli/main.js', 'env', file, 'ChipLabel', '--nth', '0']).toString();
      expect(text).toContain(`from LookProvider in RegionChip, ${at('look={REGION}')}\n`);
      expect(text).toContain(`from LookProvider, ${at('look={HOUSE}')}\n`);
    });
    expect(errors).toEqual([]);
  });
});
