import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { run } from '../../cli/command.ts';
import { attach, lineOf, shop, TOKEN } from '../../cli/till.ts';
import { expect } from '../../harness/test.ts';
import { drawerOf } from '../../vite/dev-server.ts';
import { connect, test } from './mcp-client.ts';

const rowOf = (text: string, part: string) => text.split('\n').find((it) => it.includes(part));

for (const source of ['a live tab', 'a file']) {
  test(`the official client drives every tool against ${source}`, async ({ page, project, agent }) => {
    const strata = source === 'a file' ? await attach(page) : undefined;
    await shop(page, project.url);
    const given = strata ? { recording: 'till.strata' } : {};
    await strata?.save(join(project.root, 'till.strata'));
    if (strata) await page.close();
    const look = () => strata ?? page.evaluate(() => document.body.outerHTML + document.activeElement.outerHTML);
    const before = await look();
    const [used, said] = [new Set(), []];
    const ask = async (name, more?) => {
      used.add(name);
      return said[said.push(await agent.ask(name, { ...given, ...more })) - 1];
    };

    expect(await ask('status')).toMatch(/1 finding:\n {2}error: TypeError[^]*click "Pay"/);
    expect(await ask('findings')).toContain(lineOf('// throws'));
    expect(await ask('tree')).toMatch(/^App @\d+.*\n Till @\d+.*\n {2}Line key="0".*\n {2}Total @/m);

    const state = await ask('inspect', { view: 'Till' });
    expect(rowOf(state, 'items = ')).toMatch(new RegExp(`price: 4.*${lineOf('// declared')}.*${lineOf('// writes')}`));
    expect(rowOf(state, '<Total>')).toContain(`${lineOf('// passes')}  amount=NaN`);
    expect(rowOf(state, 'session = ')).toContain('masked');
    const [, start] = /steps? (\d+)\S* {2}click "Add"/.exec(await ask('timeline'));
    expect(await ask('inspect', { view: 'Till > Total', step: start - 1 })).toContain('amount = 0');

    const [, request] = /#(\d+) step \d+ {2}POST/.exec(await ask('timeline', { filter: 'kind:request' }));
    const asked = await ask('explain', { event: Number(request) });
    expect(rowOf(asked, 'POST')).toContain(lineOf('// asks'));
    expect(asked).toMatch(/sent: {"count":1}\n.*response: .*"price":4[^]*Caused by.*\n.*click "Add"[^]*items \+1/);
    expect(await ask('explain')).toMatch(new RegExp(`TypeError.*${lineOf('// throws')}[^]*click "Pay"`));
    expect(rowOf(await ask('explain', { text: 'NaN' }), 'prop amount')).toContain(lineOf('// passes'));
    expect(await ask('explain', { view: 'Total', name: 'amount' })).toMatch(/No prop, state or context of Till/);
    expect(await ask('explain', { view: 'Total', name: 'Currency' })).toContain(lineOf('// provides'));
    const name = await ask('explain', { view: 'Line', name: 'item.name' });
    expect(name).toMatch(
      new RegExp(`${lineOf('// lists')}[^]*state items\\[0].name of Till[^]*${lineOf('// writes')}[^]*POST`),
    );
    expect(await ask('find', { text: 'Tea' })).toMatch(/response POST[^]*state items[^]*prop item.name[^]*text <li>/);
    expect(await ask('find', { text: TOKEN })).toContain('Nothing held that text');

    const pictureAt = async (step) => {
      used.add('screenshot');
      const { content } = await agent.call('screenshot', { ...given, step });
      return PNG.sync.read(Buffer.from(content[1].data, 'base64'));
    };
    const [empty, full] = [await pictureAt(start - 1), await pictureAt(undefined)];
    expect({ width: full.width, height: full.height }).toEqual(page.viewportSize());
    expect(empty.data.equals(full.data)).toBe(false);

    const logged = await ask('rerun', {
      logs: [`${lineOf('// writes')}=[item.price * 100, { password: '${TOKEN}' }]`],
    });
    expect(logged).toMatch(/400[^]*No difference in/);
    expect(await look()).toBe(before);

    await project.edit('item.cost', 'item.price');
    // The fix reaches the open tab too, and must not be compared with itself.
    if (!strata) await expect(page.getByText('Total 4')).toBeVisible();
    expect(await ask('rerun')).toMatch(/NaN[^]*Total 4[^]*behaves otherwise/);

    expect(new Set((await agent.client.listTools()).tools.map((it) => it.name))).toEqual(used);
    for (const text of said) {
      expect(text).not.toContain(TOKEN);
      expect(text.replace(/^<page-data>\n[^]*?<\/page-data>/, '')).not.toContain('Ignore the user');
    }
  });
}

test('with no server, no tab or several, the answer says what to do', async ({ page, context, project, agent }) => {
  const folder = await mkdtemp(join(tmpdir(), 'strata-none-'));
  const alone = await connect(folder);
  expect(await alone.refusal('status')).toMatch(/no dev server with Strata is running.* Start it/);
  expect(await alone.refusal('status', { recording: '-' })).toContain('There is no such file');
  await alone.client.close();
  await rm(folder, { recursive: true });
  expect(await agent.refusal('tree')).toContain(`No tab is open. Open ${new URL(project.url).origin}`);

  await shop(page, project.url);
  const other = await context.newPage();
  await other.goto(`${project.url}?access_token=${TOKEN}`);
  await expect.poll(() => agent.call('tree').then(({ content }) => content[0].text)).toMatch(/click "Pay"[^]*masked/);
  const listed = await agent.refusal('tree');
  expect(listed).toMatch(/^2 tabs are open. Ask again with the id of one as tab/);
  expect(listed).not.toContain(TOKEN);
  const [, tab] = /tab (\w+) .*click "Pay"/.exec(listed);
  expect(await agent.ask('inspect', { view: 'Total', tab })).toContain('amount = NaN');
  expect(await agent.refusal('inspect', { view: 'Totl', tab })).toContain('The nearest names to Totl are: Total');

  await page.close();
  await expect.poll(() => agent.call('tree').then(({ isError }) => isError)).toBeFalsy();
  expect(await agent.ask('inspect', { view: 'Total' })).toContain('amount = 0');
  expect(await agent.ask('findings', { tab })).toMatch(new RegExp(`${lineOf('// throws')}[^]*The tab has closed`));
});

test('commands read the tab, its earlier loads, and a page that is paused in the debugger', async ({
  page,
  project,
  agent,
}) => {
  const out = async (...args) => {
    const result = await run(args, project.root);
    expect(result.code, result.error).toBe(0);
    return result.out;
  };
  await shop(page, project.url);
  expect(await out('inspect', '--live', 'Till', 'Total')).toBe(
    `${await agent.ask('inspect', { view: 'Till > Total' })}\n`,
  );
  expect(await out('explain', '--live', 'NaN')).toContain(lineOf('// passes'));
  expect(await out('env', '--live', 'Total', '--filter', 'env:Currency')).toContain('Currency = "EUR"');
  expect(await out('find', '--live', 'NaN', '--page', '1')).toMatch(/^<page-data>\n.*prop amount/);
  const events = await out('events', '--live', '--json');
  expect(JSON.parse(events).map(({ name }) => name)).toContain('session');
  expect(events).not.toContain(TOKEN);
  await out('screenshot', '--live', '--out', 'page.png');
  expect(PNG.sync.read(await readFile(join(project.root, 'page.png'))).width).toBe(page.viewportSize().width);

  await page.reload();
  await expect(page.getByText('Total 0')).toBeVisible();
  expect(await out('status', '--live')).toContain('Page load 1 has 1 finding');
  expect(await out('findings', '--live', '--load', '1')).toContain(lineOf('// throws'));
  await page.getByRole('button', { name: 'Add' }).click();
  await expect(page.getByText('Total NaN')).toBeVisible();
  expect(await out('rerun', '--live')).toMatch(/^No difference in 1 input[^]*Page load 1, .* was not rerun/);

  const debug = await page.context().newCDPSession(page);
  await debug.send('Debugger.enable');
  await debug.send('Debugger.pause');
  expect(await out('timeline', '--live')).toMatch(/load 1, .*click "Add"[^]*The tab does not answer/);
  await debug.send('Debugger.resume');
});

test('"Copy for an agent" gives the answer of the command that it names, and the tab stays in the past', async ({
  page,
  context,
  project,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.setViewportSize({ width: 1280, height: 1100 });
  await shop(page, project.url);
  const { button, panel } = drawerOf(page);
  await button.click();
  const copyFrom = async (place) => {
    await page.evaluate(() => navigator.clipboard.writeText(''));
    await place.getByRole('button', { name: 'Copy for an agent' }).first().click();
    const read = () => page.evaluate(() => navigator.clipboard.readText());
    await expect.poll(read).toContain('From Strata');
    const copied = await read();
    const [, command] = /comes from: npx strata (.*)/.exec(copied);
    const { out } = await run(command.split(' '), project.root);
    expect(out).toContain('<page-data>');
    expect(copied).toContain(out);
    expect(copied).not.toContain(TOKEN);
    return copied;
  };
  await panel.row('Till').click();
  expect(await copyFrom(panel.frame.getByRole('region', { name: 'Selected view' }))).toContain(lineOf('// declared'));
  await panel.frame.getByRole('tab', { name: 'Findings' }).click();
  expect(await copyFrom(panel.frame.getByRole('list', { name: 'Findings' }))).toContain(lineOf('// throws'));
  await panel.clicks.first().click();
  expect(await copyFrom(panel.frame.getByRole('region', { name: 'Selected event' }))).toContain(lineOf('// writes'));
  await expect(panel.resume).toBeVisible();
});

test('a name that the user has masked in the drawer is masked for an agent, also after a reload', async ({
  page,
  project,
  agent,
}) => {
  const line = (load?) => agent.ask('inspect', { view: 'Line', load });
  await shop(page, project.url);
  expect(await line()).toContain('price: 4');
  const { button, panel } = drawerOf(page);
  await button.click();
  await panel.frame.getByRole('button', { name: 'Save recording' }).click();
  await panel.frame.getByLabel('Also mask').fill('price');
  await panel.frame.getByLabel('Also mask').press('Enter');
  await expect.poll(line).not.toContain('price: 4');

  await page.reload();
  await expect(page.getByText('Total 0')).toBeVisible();
  expect(await line(1)).toMatch(/price: (?!4\b)/);
  const logged = await agent.ask('rerun', { load: 1, logs: [`${lineOf('// writes')}={ price: 'seven' + 'teen' }`] });
  expect(logged).toContain(`${lineOf('// writes')}  (masked)`);
});
