import { cp, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../../harness/bundle.ts';
import { run, start as startChild } from '../../harness/child-process.ts';
import { copyApp } from '../harness/dev-server.ts';
import { inspectAfterEdit, openDrawer, SHOP, warmUp } from '../harness/shop-journey.ts';
import { expect, test } from '../harness/shop-test.ts';
import { expectShopToRerun } from '../rerun/shop.ts';

const APP = [SHOP, new URL('apps/shop', import.meta.url)];

for (const [way, title] of Object.entries({
  beside: "in another server's page",
  mounted: 'in middleware mode under a base',
})) {
  test(`the drawer works ${title}, opens the editor, and the app reruns`, async ({
    browser,
    page,
    start,
  }, testInfo) => {
    const editor = testInfo.outputPath('editor');
    await writeFile(editor, '#!/bin/sh\necho "$@" > "$0.log"\n', { mode: 0o755 });
    const command = (port: string) => [process.execPath, 'server.js', way, port];
    const server = await start({ app: APP, command, env: { LAUNCH_EDITOR: editor } });
    await warmUp(browser, server);
    await expectShopToRerun(browser, server.url, { hasRouter: false });
    await inspectAfterEdit(page, server, () => openDrawer(page));

    await page
      .frameLocator('iframe[title=Strata]')
      .getByRole('button', { name: /Basket\.jsx:12$/ })
      .click();
    await expect
      .poll(() => readFile(`${editor}.log`, 'utf8').catch(() => ''))
      .toContain(`${join(server.root, 'src/Basket.jsx')} 12`);
  });
}

test("nothing of the plugin's is in Vitest's browser mode", async ({ launchOptions }) => {
  const { root, env, remove } = await copyApp([...APP, new URL('apps/vitest', import.meta.url)]);
  try {
    const output = await run(['vitest', 'run'], {
      cwd: root,
      env: { ...env, LAUNCH_OPTIONS: JSON.stringify(launchOptions) },
    });
    expect(output).toMatch(/Tests +1 passed/);
  } finally {
    await remove();
  }
});

test('a CommonJS project on Vite 5 and signals 1 installs the package, has its types and shows the drawer', async ({
  page,
}) => {
  const folder = await mkdtemp(join(tmpdir(), 'strata-commonjs-'));
  const [built, cwd] = [join(folder, 'built'), join(folder, 'project')];
  const env = { npm_config_prefer_offline: 'true', npm_config_audit: 'false', npm_config_ignore_scripts: 'true' };
  let vite: ReturnType<typeof startChild> | undefined;
  try {
    // Without its scripts, since packing would build again under the other tests.
    const manifest = JSON.parse(await readFile(join(ROOT, 'package.json'), 'utf8'));
    await cp(join(ROOT, 'dist'), join(built, 'dist'), { recursive: true });
    await writeFile(join(built, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
    await cp(new URL('fixtures/commonjs', import.meta.url), cwd, { recursive: true });
    const neighbours = ['vite@5', 'preact@10', '@preact/signals@1', '@playwright/test@1'];
    await run(['npm', 'install', '--install-links', built, ...neighbours], { cwd, env });

    await run([join(ROOT, 'node_modules/.bin/tsc'), '-p', '.'], { cwd });
    vite = startChild([join(cwd, 'node_modules/.bin/vite'), '--host', '127.0.0.1', '--port', '0'], { cwd });
    await page.goto(await vite.address());
    await page.getByRole('button', { name: 'Count 0' }).click();
    const panel = await openDrawer(page);
    await panel.row('Counter').click();
    await expect(await panel.tab('State')).toContainText(/clicks\W*1/);
  } finally {
    await vite?.stop();
    await rm(folder, { recursive: true, force: true });
  }
});
