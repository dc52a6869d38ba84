import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { attach } from 'strata-devtools/playwright';
import { ROOT } from '../harness/bundle.ts';
import { expect, test as base } from '../harness/test.ts';
import { add, SHOP } from '../playwright/shop.ts';

export function start(args: string[], cwd: string) {
  return spawn(process.execPath, [join(ROOT, 'dist/cli/main.js'), ...args], { cwd });
}

export async function run(args: string[], cwd: string, input?: Uint8Array) {
  const child = start(args, cwd);
  child.stdin.end(input);
  const [out, error, [code]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  return { out, error, code };
}

/** `folder` holds `cart.strata`: the shop, with one click on Add. */
export const test = base.extend<object, { folder: string }>({
  folder: [
    async ({ browser, serve }, use) => {
      const folder = await mkdtemp(join(tmpdir(), 'strata-cli-'));
      const page = await browser.newPage();
      const strata = await attach(page);
      await page.goto(await serve(SHOP, { framework: 'react19' }));
      await add(page);
      await expect.poll(() => strata.events('kind:request')).toMatchObject([{ status: '201' }]);
      await strata.save(join(folder, 'cart.strata'));
      await page.close();
      await use(folder);
      await rm(folder, { recursive: true });
    },
    { scope: 'worker' },
  ],
});
