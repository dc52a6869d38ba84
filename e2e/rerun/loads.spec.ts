import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { run } from '../cli/command.ts';
import { copySpec, type Edit, editApp, inFreshPage, runSpec } from '../harness/rerun.ts';
import { expect, test as base } from '../harness/test.ts';

const PASSWORD = 'correct-horse-9';
const secrets = { Password: 'any-will-do-1' };

/** The app's server, with an API that can be stopped, and a sign-on host. Both note what they are asked. */
const test = base.extend({
  site: async ({ serve }, use) => {
    const site = { url: '', isStopped: false, needsSession: false, asked: [], posted: [], signOnAsked: [] };
    const signOn = createServer((request, response) => {
      const { pathname, searchParams } = new URL(request.url, 'http://localhost');
      site.signOnAsked.push(pathname);
      const back = `${searchParams.get('back')}/return?state=${searchParams.get('state')}`;
      response.writeHead(200, { 'content-type': 'text/html' }).end(`<a href="${back}">Allow</a>`);
    });
    await once(signOn.listen(0, '127.0.0.1'), 'listening');
    const signOnUrl = `http://127.0.0.1:${signOn.address().port}/`;
    const html = `<html lang="en"><script type="module" src="/app.js"></script><body data-sso="${signOnUrl}"><div id="root">`;
    const page = (response) => response.writeHead(200, { 'content-type': 'text/html' }).end(html);
    site.url = await serve('e2e/rerun/apps/sign-in.tsx', {
      framework: 'react19',
      html,
      routes: {
        '/help': '<h1>Help</h1>',
        '/home': (request, response) =>
          site.needsSession && !request.headers.cookie
            ? response.writeHead(302, { location: `${signOnUrl}authorize` }).end()
            : page(response),
      },
      async api(request, response, { pathname }) {
        site.asked.push(`${request.method} ${pathname}`);
        if (site.isStopped || pathname === '/api/save') return response.writeHead(500).end();
        if (pathname !== '/api/session') return response.end('{"name":"Ada"}');
        site.posted.push(await text(request));
        return response.writeHead(303, { location: '/terms', 'set-cookie': 'session=1; Path=/; HttpOnly' }).end();
      },
    });
    await use(site);
    signOn.closeAllConnections();
    signOn.close();
  },
  /** Saves what `act` does, and then stops the API. */
  record: async ({ browser, site }, use, info) => {
    await use(async (path, act) => {
      const file = info.outputPath('loads.strata');
      await inFreshPage(browser, async (page, strata) => {
        await page.goto(site.url + path);
        await act(page);
        await strata.save(file);
      });
      Object.assign(site, { isStopped: true, asked: [], posted: [], signOnAsked: [] });
      return file;
    });
  },
  rerun: async ({ browser }, use) => {
    await use((file, options = {}, ...edits: Edit[]) =>
      inFreshPage(browser, async (page, strata) => {
        if (edits.length > 0) await editApp(page, ...edits);
        const result = await strata.rerun(file, options);
        return { ...result, url: page.url(), text: await page.locator('body').innerText() };
      }),
    );
  },
});

const press = (page, name) => page.getByRole('button', { name }).click();
const welcome = (page) => page.getByText('Welcome, Ada').waitFor();

async function signIn(page) {
  await page.getByLabel('Name').fill('Ada');
  await page.getByLabel('Password').fill(PASSWORD);
  await press(page, 'Sign in');
  await press(page, 'Accept');
  await welcome(page);
}

test('a three-page sign-in reruns with its API stopped, and its copied spec passes', async ({
  browser,
  site,
  record,
  rerun,
}) => {
  const file = await record('', signIn);
  const progress = [];
  const onProgress = ({ number, total }) => progress.push(`${number}/${total}`);
  expect(await rerun(file, { secrets, onProgress })).toMatchObject({
    differences: [],
    load: 3,
    text: expect.stringMatching(/Welcome, Ada\s+The terms are accepted/),
  });
  expect([site.asked, progress]).toEqual([[], ['1/4', '2/4', '3/4', '4/4']]);
  expect(await rerun(file, { secrets, load: 2 })).toMatchObject({ differences: [], url: `${site.url}terms` });

  site.isStopped = false;
  const spec = await copySpec(file);
  expect(spec).toContain("toHaveState({ user: 'Ada' })");
  const filled = spec.replace('process.env.TEST_PASSWORD!', `'${PASSWORD}'`);
  await inFreshPage(browser, (page, strata) => runSpec(filled, page, strata));
  expect(site.posted).toEqual([`name=Ada&password=${PASSWORD}`]);
});

test('a page that stays, goes elsewhere, or stores nothing for the next is a difference', async ({ record, rerun }) => {
  const file = await record('', signIn);
  const first = async (edit: Edit) => (await rerun(file, { secrets }, edit)).differences[0];
  expect(await first(['location.assign("/home")', ''])).toMatchObject({
    load: 2,
    input: 'click "Accept"',
    name: 'page',
    message: expect.stringMatching(/recorded: it loaded \S+\/home\n +now: +it stayed/),
  });
  expect(await first(['location.assign("/home")', 'location.assign("/help")'])).toMatchObject({
    load: 2,
    name: 'page',
    now: expect.stringMatching(/\/help$/),
  });
  const { differences } = await rerun(file, { secrets }, ['localStorage.setItem("terms", "accepted")', '']);
  expect(differences.slice(0, 2)).toMatchObject([
    { load: 2, name: 'storage', recorded: 'set to accepted', now: null },
    { load: 3, name: 'terms', recorded: 'accepted', now: 'open' },
  ]);
});

test('a server that wants a session gets the form only from a live rerun', async ({ site, record, rerun }) => {
  site.needsSession = true;
  const file = await record('', signIn);
  await expect(rerun(file, { secrets })).rejects.toThrow(/home leads to \S+authorize, where a rerun does not go/);
  site.isStopped = false;
  expect(await rerun(file, { secrets, network: 'live' })).toMatchObject({ differences: [], load: 3 });
  expect([site.posted, site.signOnAsked]).toEqual([[`name=Ada&password=${secrets.Password}`], []]);
});

test('a sign-on host in between is contacted neither by a rerun nor by a copied spec', async ({
  browser,
  site,
  record,
  rerun,
}) => {
  const file = await record('', async (page) => {
    await press(page, "Use the company's account");
    await page.getByRole('link', { name: 'Allow' }).click();
    await welcome(page);
  });
  expect(await rerun(file)).toMatchObject({
    differences: [],
    load: 4,
    notes: [expect.stringMatching(/^Page load 2, .* on another host, which was not contacted/)],
    text: expect.stringContaining('Welcome, Ada'),
  });
  site.isStopped = false;
  const spec = await copySpec(file);
  await inFreshPage(browser, async (page, strata) => {
    await runSpec(spec, page, strata);
    expect(page.url()).toBe(`${site.url}home`);
  });
  expect(site.signOnAsked).toEqual([]);
});

test('reloads, links and Back keep the state of their history entries', async ({ browser, site, record, rerun }) => {
  const counted = (page, times) =>
    page
      .getByText(`Counted ${times} times`)
      .waitFor()
      .then(() => welcome(page));
  const file = await record('home', async (page) => {
    await welcome(page);
    await press(page, 'Count');
    await Promise.all([page.waitForEvent('load'), press(page, 'Save')]);
    await counted(page, 1);
    await press(page, 'Count');
    await page.reload();
    await counted(page, 2);
    await page.getByRole('link', { name: 'Read the terms' }).click();
    await page.getByRole('button', { name: 'Accept' }).waitFor();
    await page.goBack();
    await counted(page, 2);
    await press(page, 'Count');
    await page.getByRole('link', { name: 'Help' }).click();
    await page.getByRole('heading', { name: 'Help' }).waitFor();
  });
  expect(await rerun(file)).toMatchObject({ differences: [], inputs: 6, load: 5, text: 'Help' });
  expect(site.asked).toEqual([]);

  site.isStopped = false;
  const spec = await copySpec(file);
  await inFreshPage(browser, async (page, strata) => {
    await runSpec(spec, page, strata);
    expect(page.url()).toBe(`${site.url}help`);
    await page.goBack();
    await counted(page, 3);
  });

  const print = (...args) => run([args[0], file, ...args.slice(1)], '.');
  const { out } = await print('events', '--filter', 'kind:request save');
  expect(out.replaceAll(site.url, '/').trim().split('\n')).toEqual([
    'page load 1  /home  opened',
    expect.stringMatching(/POST \/api\/save.*500/),
    expect.stringMatching(/^page load 2 {2}\/home {2}reloaded, after .*"Save"/),
    'page load 3  /home  reloaded',
    expect.stringMatching(/^page load 4 {2}\/terms {2}by a link, after .*"Read the terms"/),
    'page load 5  /home  by Back',
    expect.stringMatching(/^page load 6 {2}\/help .*\(no app\)$/),
  ]);
  expect(JSON.parse((await print('find', 'Read the terms', '--json')).out)).toContainEqual(
    expect.objectContaining({ load: 1, kind: 'text' }),
  );
  expect([(await print('tree')).out, (await print('tree', '--load', '4')).out]).toEqual(['Home\n', 'Terms\n']);
  expect(await print('tree', '--load', '7')).toMatchObject({ code: 1, error: expect.stringContaining('has 1 to 6') });

  await inFreshPage(browser, async (page, strata) => {
    await page.goto(`${site.url}terms`);
    await strata.load(file);
    expect(await strata.events('kind:request')).toEqual([]);
    await page.goto(`${site.url}home`);
    await strata.load(file, { load: 2 });
    await expect(page.getByText('Counted 2 times')).toBeVisible();
  });
});
