import { once } from 'node:events';
import { readFile, writeFile } from 'node:fs/promises';
import { get } from 'node:http';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { ROOT } from '../harness/bundle.ts';
import { expect } from '../harness/test.ts';
import { run, start, test } from './command.ts';

test("the manual's examples print what it shows", async ({ folder }) => {
  const manual = await readFile(join(ROOT, 'docs/cli.md'), 'utf8');
  const examples = [...manual.matchAll(/```console\n\$ strata (.*?)\n(.*?)```/gs)];
  expect(examples).toHaveLength(3);
  for (const [, line, out] of examples) expect(await run(line.split(' '), folder)).toEqual({ out, error: '', code: 0 });
});

test('events print with their causes, and --at and --filter narrow them', async ({ folder }) => {
  const events = JSON.parse((await run(['events', 'cart.strata', '--json'], folder)).out);
  const { id, step, cause, ...mutation } = events.find(({ kind }) => kind === 'mutation');
  expect(mutation).toMatchObject({ name: 'count', view: 'Cart', before: 0, after: 1 });
  expect((await run(['events', 'cart.strata', '--filter', 'state:count'], folder)).out).toBe(
    `step ${step}  #${id}  mutation count 0 -> 1  in Cart  e2e/playwright/apps/shop.tsx:39  from #${cause}\n`,
  );
  const narrowed = await run(
    ['events', 'cart.strata', '--json', '--at', `${step}`, '--filter', '-kind:render'],
    folder,
  );
  expect(JSON.parse(narrowed.out)).toEqual(events.filter((it) => it.step === step && it.kind !== 'render'));
  expect(await run(['events', 'cart.strata', '--filter', 'kind:error'], folder)).toEqual({
    out: '',
    error: '',
    code: 0,
  });
});

test('find prints each place that held a value, and wants a text', async ({ folder }) => {
  const places = JSON.parse((await run(['find', 'cart.strata', 'light', '--json'], folder)).out);
  expect(places).toContainEqual({ kind: 'environment', step: 1, view: 'Card', path: 'Scheme' });
  expect((await run(['find', 'cart.strata', 'light'], folder)).out).toMatch(
    /^step 1 {2}environment Scheme: light {2}in Card {2}\S+shop\.tsx:\d+$/m,
  );
  expect(await run(['find', 'cart.strata'], folder)).toMatchObject({
    code: 2,
    error: expect.stringContaining('FILE TEXT'),
  });
});

test('the tree and all environments print as JSON, also from standard input', async ({ folder }) => {
  const bytes = await readFile(join(folder, 'cart.strata'));
  const rows = JSON.parse((await run(['tree', '-', '--json', '--at', '1'], folder, bytes)).out);
  expect(rows.map(({ depth, name }) => `${depth}${name}`).join(' ')).toBe(
    '0App 1Badge 1Card 2Badge 1Cart 1Drawer 1Stock',
  );
  expect(rows[2].provides).toEqual([{ name: 'Scheme', value: 'light' }]);
  const entries = JSON.parse((await run(['env', '-', '--json', '--filter', 'reads:Scheme'], folder, bytes)).out);
  expect(entries).toMatchObject([
    { viewId: rows[1].id, value: 'dark' },
    { viewId: rows[3].id, value: 'light' },
  ]);
});

test('recorded text cannot steer the terminal', async ({ folder }) => {
  const hostile = '\u001b]0;x\u0007\u009b2J\r\n\u202e';
  const json = gunzipSync(await readFile(join(folder, 'cart.strata'))).toString();
  const spoilt = json.replaceAll(/"(Cart|Scheme|count|dark|tea)"(?!:)/g, (_, word) => JSON.stringify(word + hostile));
  await writeFile(join(folder, 'hostile.strata'), spoilt);
  const calls = ['tree', 'env', 'events', 'profile', 'tree --json', 'env --json', 'events --json', 'env Nothing'];
  for (const [command, ...rest] of calls.map((call) => call.split(' '))) {
    const { out, error } = await run([command, 'hostile.strata', ...rest], folder);
    expect(out + error).toContain(String.raw`\u009b2J`);
    expect(out + error).not.toMatch(/[^\P{Cc}\n]|\u202e/u);
    if (rest[0] === '--json') expect(JSON.stringify(JSON.parse(out))).toContain(JSON.stringify(hostile).slice(1));
  }
});

test('each kind of mistake has its message and exit code', async ({ folder }) => {
  await writeFile(join(folder, 'cut.strata'), (await readFile(join(folder, 'cart.strata'))).subarray(0, 300));
  const mistakes = [
    ['tree gone.strata', 1, 'Cannot open gone.strata: There is no such file.'],
    ['tree .', 1, 'It is a folder'],
    ['view cut.strata', 1, 'Cannot open cut.strata: '],
    ['tree cart.strata --at 99', 1, 'There is no step 99: the history runs from step 0 to'],
    ['env cart.strata Badge', 1, '  1: App > Card > Badge\nChoose one with --nth or --key'],
    ['tree cart.strata --filter is:new', 2, 'In is:new: '],
    ['tre', 2, 'See strata --help.'],
  ];
  for (const [line, code, message] of mistakes) {
    expect(await run(line.split(' '), folder), line).toEqual({
      out: '',
      error: expect.stringContaining(message),
      code,
    });
  }
});

test('it tells its version, its use, and where the extension is', async () => {
  const { version } = JSON.parse(await readFile(join(ROOT, 'package.json'), 'utf8'));
  expect(await run(['--version'], ROOT)).toEqual({ out: `${version}\n`, error: '', code: 0 });
  expect(await run(['tree', '--help'], ROOT)).toMatchObject({ out: expect.stringContaining('Usage: strata'), code: 0 });
  const manifest = await readFile(join((await run(['extension'], ROOT)).out.trim(), 'manifest.json'), 'utf8');
  expect(JSON.parse(manifest).manifest_version).toBe(3);
});

test('view serves the panel at a loopback address that cannot be guessed', async ({ folder, page }) => {
  const server = start(['view', 'cart.strata'], folder);
  try {
    const address = new URL(String(await once(server.stdout, 'data')));
    expect(address.hostname).toBe('127.0.0.1');
    await page.goto(address.href);
    await expect(page.getByRole('treeitem', { name: /Item/ })).toBeVisible();

    const statusOf = async (path, host = address.host) =>
      (await once(get(new URL(path, address), { headers: { host }, agent: false }), 'response'))[0].resume().statusCode;
    expect(await statusOf('recording')).toBe(200);
    expect(await statusOf('/recording')).toBe(404);
    expect(await statusOf('..%2fagent.js')).toBe(404);
    expect(await statusOf('recording', 'rebound.invalid')).toBe(403);
    expect(await run(['view', 'cart.strata', '--port', address.port], folder)).toMatchObject({
      error: expect.stringContaining('it is in use'),
      code: 1,
    });
  } finally {
    server.kill();
  }
});
