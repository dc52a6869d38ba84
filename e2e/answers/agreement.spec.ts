import { mkdir, writeFile } from 'node:fs/promises';
import { relative } from 'node:path';
import { attach } from 'strata-devtools/playwright';
import { run } from '../cli/command.ts';
import { ROOT } from '../harness/bundle.ts';
import { FRAMEWORKS } from '../harness/test.ts';
import { expect, openPanel, test } from '../panel/panel-page.ts';
import { DEFAULTS, KEYS, library, randomApp, type Reader, type Setting } from './random-app.ts';

const FIRST_SEED = Number(process.env.STRATA_SEED ?? 1);
const READERS_IN_PANEL = 2;

const chainOf = (reader: Reader, key) => reader.above.filter((it) => it.key === key);
const valueOf = (reader: Reader, key) => chainOf(reader, key)[0]?.value ?? DEFAULTS[key];

/** As every tab and the terminal word it. */
function providerText({ key, placedBy, placedLine, mountedBy, mountedLine }: Setting, file: string) {
  const mount = mountedLine === placedLine ? '' : `, mounted by ${mountedBy}, ${file}:${mountedLine}`;
  return `${key === 'Look' ? 'LookProvider in ' : ''}${placedBy}, ${file}:${placedLine}${mount}`;
}

for (const [i, framework] of FRAMEWORKS.entries()) {
  for (const seed of [FIRST_SEED + 2 * i, FIRST_SEED + 2 * i + 1]) {
    test(`${framework}: all answers agree with the app of seed ${seed}`, async ({ page, serve }, info) => {
      const { source, readers, settings } = randomApp(seed);
      await mkdir(info.outputPath(), { recursive: true });
      const entry = info.outputPath('random.jsx');
      const file = relative(ROOT, entry);
      await writeFile(entry, source);
      const strata = await attach(page);
      await page.goto(await serve(entry, { framework, plugins: [library] }));
      expect(settings.length).toBeGreaterThan(2);

      const published = ({ value, placedBy, placedLine, mountedBy, mountedLine }: Setting) => ({
        value,
        placedBy,
        placedAt: `${file}:${placedLine}`,
        mountedBy,
        mountedAt: `${file}:${mountedLine}`,
      });
      const expectEntries = (entries, reader: Reader) => {
        for (const key of KEYS) {
          const [nearest, ...outer] = chainOf(reader, key).map(published);
          const expected = nearest ?? { value: DEFAULTS[key], source: 'default', placedBy: null, mountedBy: null };
          expect(
            entries.find(({ name }) => name === key),
            `${key} of ${reader.name}`,
          ).toMatchObject({ ...expected, shadows: outer, read: true });
        }
      };

      await test.step('the page and Playwright', async () => {
        for (const reader of readers) {
          await expect(page.locator(`#${reader.name}`)).toHaveText(KEYS.map((key) => valueOf(reader, key)).join());
          expectEntries(await strata.view(reader.name).environment(), reader);
        }
      });

      await test.step('the filter', async () => {
        const reader = readers.at(-1)!;
        const names = new Set([
          'Panel',
          'Paper',
          'Holder',
          'Overlay',
          ...settings.flatMap((it) => [it.placedBy, it.mountedBy]),
        ]);
        for (const name of names) {
          const expected = KEYS.filter((key) =>
            [chainOf(reader, key)[0]].some((it) => it?.placedBy === name || it?.mountedBy === name),
          );
          const found = await strata.view(reader.name).environment(`view:/^${name}$/ -env:Elevation`);
          expect(found.map((it) => it.name).sort(), `view:${name}`).toEqual(expected.sort());
        }
        for (const { key, value } of settings) {
          const seeing = readers.filter((it) => valueOf(it, key) === value).map(({ name }) => name);
          expect(new Set((await strata.tree(`Reader env:${key}=${value}`)).match(/Reader\d+/g))).toEqual(
            new Set(seeing),
          );
          expect(await strata.tree(`provides:${key}=${value}`)).toContain(
            key === 'Look' ? 'LookProvider' : `"${value}"`,
          );
        }
        expect(await strata.tree('-is:library')).not.toMatch(/^ *(Elevation|Look)\.Provider/m);
      });

      await test.step('the command line', async () => {
        await strata.save(info.outputPath('random.strata'));
        const print = async (...more) =>
          (await run(['env', 'random.strata', '--filter', 'view:Reader reads:/./', ...more], info.outputPath())).out;
        const [text, json] = await Promise.all([print(), print('--json')]);
        for (const reader of readers) {
          expectEntries(
            JSON.parse(json).filter(({ view }) => view === reader.name),
            reader,
          );
          const block = text.split(/^(?=\S)/m).find((it) => it.split('\n')[0]!.endsWith(` ${reader.name}`));
          for (const key of KEYS) {
            const lines = chainOf(reader, key).map(
              (it, n) => `${n ? '      shadows' : `  * ${key} =`} "${it.value}"  from ${providerText(it, file)}\n`,
            );
            expect(block).toContain(lines.join('') || `* ${key} = "${DEFAULTS[key]}"  default`);
          }
        }
      });

      const panel = await openPanel(page, { width: 1100, height: 1400 });
      const shown = (setting: Setting) => providerText(setting, 'random.jsx');
      const choose = async ({ name }: Reader) => {
        await panel.filter.fill(`view:${name}`);
        await expect(panel.names).toHaveText([name]);
        await panel.select(name);
        await panel.filter.fill('-env:Elevation');
      };
      const [outside, ...inside] = readers;
      const compare = await panel.tab('Compare');
      await choose(outside!);
      await compare.getByRole('button', { name: 'Keep this view' }).click();

      for (const reader of inside.toSorted((a, b) => b.above.length - a.above.length).slice(0, READERS_IN_PANEL)) {
        await test.step(`the tabs of ${reader.name}`, async () => {
          await choose(reader);
          await expect(panel.details.getByRole('group', { name: 'Rendered by' })).toContainText(
            `${reader.owner}, random.jsx:${reader.line}`,
          );

          await panel.tab('Environment');
          for (const key of KEYS) {
            const lines = chainOf(reader, key).map((it, n) => `${n ? `shadows "${it.value}" ` : ''}from ${shown(it)}`);
            await expect(panel.entry(key).locator('.value-shown')).toHaveText(`"${valueOf(reader, key)}"`);
            await expect(panel.entry(key).locator('.subline')).toHaveText(lines);
          }

          const levels = (await panel.tab('Levels'))
            .getByRole('row')
            .filter({ has: panel.page.locator('[data-how=set]') });
          const outermostFirst = reader.above.toReversed();
          await expect(levels.getByRole('rowheader')).toHaveText(
            outermostFirst.map((it) => shown(it).replace(', mounted', 'mounted').replace(', random', ' random')),
          );
          await expect(levels.locator('[data-how=set] .value-preview')).toHaveText(
            outermostFirst.map(({ value }) => `"${value}"`),
          );

          await panel.tab('Compare');
          for (const key of KEYS) {
            const [nearest] = chainOf(reader, key);
            const cells = compare
              .getByRole('row')
              .filter({ has: panel.page.getByRole('rowheader', { name: key }) })
              .getByRole('cell');
            await expect(cells).toHaveText(
              nearest ? [`"${DEFAULTS[key]}" default`, `"${nearest.value}" from ${shown(nearest)}`] : [],
            );
          }
        });
      }

      await test.step('Findings', async () => {
        const findings = (await panel.tab('Findings')).getByRole('listitem');
        for (const key of KEYS) {
          const providers = settings.filter((it) => it.key === key).map(shown);
          const finding = findings.filter({ hasText: `${key} is read outside its provider` });
          await expect(finding).toHaveCount(Math.min(1, providers.length));
          if (providers.length === 0) continue;
          await expect(finding).toContainText(outside!.name);
          const named = async () =>
            /elsewhere, by (.*?)(; and more)?\.$/.exec(await finding.locator('p').nth(1).innerText())![1]!.split('; ');
          await expect
            .poll(async () => (await named()).filter((it) => providers.includes(it)).length)
            .toBe(Math.min(4, providers.length));
        }
      });
    });
  }
}
