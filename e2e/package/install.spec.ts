import { existsSync } from 'node:fs';
import { cp, mkdir, mkdtemp, readdir, readFile, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import lock from '../../package-lock.json' with { type: 'json' };
import { findHeadlessChromium, TEST_FLAGS } from '../../scripts/browsers.ts';
import { ROOT } from '../harness/bundle.ts';
import { run, start } from '../harness/child-process.ts';
import { docExample } from '../harness/doc-example.ts';
import { expect, test } from '../harness/test.ts';
import { drawerOf } from '../vite/dev-server.ts';

/** What a user's project would have, at the versions that we test with. */
const NEIGHBOURS = [
  '@playwright/test',
  '@preact/preset-vite',
  '@preact/signals',
  '@types/node',
  '@vitejs/plugin-react',
  'preact',
  'react',
  'react-dom',
  'vite',
].map((name) => `${name}@${lock.packages[`node_modules/${name}`].version}`);

// The two frameworks' Vite plugins would otherwise ask for different major versions of Babel.
const PROJECT = { private: true, overrides: { '@babel/plugin-transform-runtime': '^7' } };

const NPM_ENV = { npm_config_prefer_offline: 'true', npm_config_audit: 'false' };

/** Commits the work tree as it is now to a repository of its own, which has never been built. */
async function copyCheckout(cwd: string) {
  const listed = await run(['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard'], { cwd: ROOT });
  const files = listed.split('\0').filter((file) => file && existsSync(join(ROOT, file)));
  for (const file of files) await cp(join(ROOT, file), join(cwd, file));
  const git = ['git', '-c', 'user.name=Strata', '-c', 'user.email=strata@localhost', '-c', 'commit.gpgsign=false'];
  for (const command of [['init'], ['add', '.'], ['commit', '-m', 'Copy']]) await run([...git, ...command], { cwd });
}

const SOURCES = {
  async 'npm pack'(cwd: string) {
    await symlink(join(ROOT, 'node_modules'), join(cwd, 'node_modules'), 'junction');
    await run(['npm', 'pack'], { cwd });
    return join(cwd, `${lock.name}-${lock.version}.tgz`);
  },
  'a git URL': async (cwd: string) => `git+${pathToFileURL(cwd).href}`,
};

for (const [name, prepare] of Object.entries(SOURCES)) {
  test.describe(`installed from ${name} into a project without "type": "module"`, () => {
    test.describe.configure({ mode: 'serial' });
    let folder: string;
    let cwd: string;
    const bin = (command: string) => join(cwd, 'node_modules/.bin', command);
    const servers: ReturnType<typeof start>[] = [];
    const urls: Record<string, string> = {};

    test.beforeAll(async () => {
      test.setTimeout(600_000);
      folder = await mkdtemp(join(tmpdir(), 'strata-install-'));
      cwd = join(folder, 'project');
      await copyCheckout(join(folder, 'checkout'));
      const source = await prepare(join(folder, 'checkout'));
      await mkdir(cwd);
      await writeFile(join(cwd, 'package.json'), JSON.stringify(PROJECT));
      await run(['npm', 'install', '--save-dev', source, ...NEIGHBOURS], { cwd, env: NPM_ENV });
      await cp(join(ROOT, 'e2e/package/fixtures'), cwd, { recursive: true });
      await writeFile(join(cwd, 'react/vite.config.ts'), docExample('docs/vite.md', '// vite.config.ts'));
      for (const app of ['preact', 'react']) {
        // Gives each app a dependency cache of its own.
        await writeFile(join(cwd, app, 'package.json'), '{ "private": true }');
        servers.push(start([bin('vite'), '--host', '127.0.0.1', '--port', '0'], { cwd: join(cwd, app) }));
        urls[app] = await servers.at(-1)!.address();
      }
    });

    test.afterAll(async () => {
      for (const server of servers) await server.stop();
      await rm(folder, { recursive: true, force: true });
    });

    for (const app of ['preact', 'react']) {
      test(`the Vite plugin shows a ${app} app in its drawer, and leaves no byte in a build`, async ({ page }) => {
        await page.goto(urls[app]);
        const { button, panel } = drawerOf(page);
        await button.click();
        await panel.row('Counter').click();
        await expect(panel.details).toContainText(/Scheme.*"dark"/);

        await run([bin('vite'), 'build', '--assetsDir', '.'], { cwd: join(cwd, app) });
        const dist = join(cwd, app, 'dist');
        const built = await Promise.all((await readdir(dist)).map((file) => readFile(join(dist, file), 'utf8')));
        expect(built.join()).toContain('Count ');
        expect(built.join()).not.toMatch(/strata/i);
      });
    }

    test('a Playwright spec passes, and the command reads the recording that it saved', async ({ page }) => {
      const env = { APP_URL: urls.react, CHROMIUM: findHeadlessChromium()!, CHROMIUM_FLAGS: TEST_FLAGS.join(' ') };
      expect(await run([bin('playwright'), 'test', '--reporter=line'], { cwd, env })).toContain('1 passed');

      expect(await run([bin('strata'), '--version'], { cwd })).toContain(lock.version);
      expect(await run([bin('strata'), 'tree', 'counter.strata'], { cwd })).toMatch(/App.*\n\s+Counter/);
      const extension = (await run([bin('strata'), 'extension'], { cwd })).trim();
      expect(await readdir(extension)).toEqual(expect.arrayContaining(['manifest.json', 'agent.js', 'panel.html']));

      servers.push(start([bin('strata'), 'view', 'counter.strata'], { cwd }));
      await page.goto(await servers.at(-1)!.address());
      await expect(page.getByRole('treeitem', { name: /Counter/ })).toBeVisible();
    });

    test('every entry loads, and has types', async () => {
      const load = `import('strata-devtools/runtime').then((it) => console.log(Object.keys(it).length > 0, require.resolve('strata-devtools/agent')))`;
      expect(await run([process.execPath, '-e', load], { cwd })).toMatch(/^true .*agent\.js/);
      await run([join(ROOT, 'node_modules/.bin/tsc'), '-p', '.'], { cwd });
    });
  });
}
