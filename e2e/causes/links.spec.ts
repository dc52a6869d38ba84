import { FRAMEWORKS } from '../harness/test.ts';
import { BOTH, expect, gate, test } from './fixture.ts';

for (const framework of FRAMEWORKS) {
  test(`${framework}: one chain leads from a click through an effect and its request to the answer`, async ({
    open,
  }) => {
    const cart = (_: unknown, response: any) => response.writeHead(201).end('{"ok":true}');
    const { strata, chain, click, event } = await open('cart', framework, { routes: { '/cart': cart } });
    await click('Add');

    const names = await chain({ kind: 'mutation', name: 'saved', after: true });
    expect(names).toEqual(['click "Add"', 'items', 'Cart', 'save', 'POST /cart', 'saved']);
    const { step } = await event({ kind: 'mutation', name: 'items' });
    const renders = (await strata.events('kind:render')).filter((it) => it.step === step);
    expect(renders.map((it) => it.name)).toEqual(expect.arrayContaining(['Cart', 'Badge', 'Total']));
    expect(await event({ name: 'save' })).toMatchObject({ why: [{ kind: 'dependency', name: 'items' }] });
    expect(await event({ kind: 'request' })).toMatchObject({
      view: 'Cart',
      outcome: 'finished',
      status: '201',
      duration: expect.any(Number),
      source: 'e2e/causes/apps/cart.tsx:19',
      detail: { method: 'POST', url: '/cart', body: '["tea"]' },
    });
  });
}

test("a model's action stands between the click and the change", async ({ open }) => {
  const { strata, chain, click, event } = await open('model-cart', 'preact11', { routes: { '/cart': 'ok' } });
  await click('Add');
  const names = await chain({ name: 'saved', after: true });
  expect(names).toEqual(['click "Add"', 'Cart.add', 'Cart.items', 'Saver', 'save', 'POST /cart', 'saved']);
  const { id, source } = await event({ name: 'Cart.items' });
  expect(source).toBe('e2e/causes/apps/model-cart.tsx:8');
  expect((await strata.events('kind:render')).filter((it) => it.cause === id)).toHaveLength(3);
});

for (const framework of BOTH) {
  test.describe(framework, () => {
    test('two requests that finish out of order each keep their own click', async ({ open }) => {
      const { route, release } = gate();
      const { chain, click } = await open('scenarios', framework, { routes: { '/gate': route } });
      await click('Search a');
      await click('Search b');
      await release('b');
      expect(await chain({ after: 'b' })).toEqual(['click "Search b"', 'GET /gate?q=b', 'result']);
      await release('a');
      expect(await chain({ after: 'a' })).toEqual(['click "Search a"', 'GET /gate?q=a', 'result']);
    });

    test('a cause crosses timers, and a timer that leads to nothing is not recorded', async ({ open, page }) => {
      const { strata, chain, click, event } = await open('scenarios', framework);
      await click('Idle');
      await expect(page).toHaveTitle('idle');
      expect((await strata.events()).filter((it) => it.tag === 'timer')).toEqual([]);

      await click('Timers');
      expect(await chain({ after: 'late' })).toEqual(['click "Timers"', 'timeout 5 ms', 'animation frame', 'result']);
      expect(await event({ name: 'timeout 5 ms' })).toMatchObject({
        view: 'Scenarios',
        outcome: 'finished',
        duration: expect.any(Number),
        source: 'e2e/causes/apps/scenarios.tsx:32',
      });
      await click('Sleep');
      expect(await chain({ after: 'woke' })).toEqual(['click "Sleep"', 'timeout 7 ms', 'result']);
      await click('Loop');
      expect(await chain({ after: 'looped' })).toEqual(['click "Loop"', 'timeout 1 ms', 'result']);
    });

    test('a cause crosses promises, and says so where it is a guess', async ({ open, page }) => {
      const { route, release } = gate();
      const { chain, click } = await open('scenarios', framework, { routes: { '/gate': route } });
      await click('Then');
      expect(await chain({ after: '/api/then' })).toEqual(['click "Then"', 'GET /api/then', 'result']);
      await click('Xhr');
      expect(await chain({ after: 'xhr 200' })).toEqual(['click "Xhr"', 'GET /api/xhr', 'result']);
      await click('Ask');
      await click('Confirm');
      expect(await chain({ after: 'confirmed' })).toEqual(['click "Confirm"', 'result']);
      await click('Stream');
      await release('stream');
      const streamed = await chain({ after: 'streamed' });
      expect(streamed.slice(0, -1)).toEqual(['click "Stream"', 'GET /gate?q=stream']);

      await click('Digest');
      // The browser settles this one at once or later, as it likes.
      expect(await chain({ after: 'hashed' })).toEqual(['click "Digest"', expect.stringMatching(/^~?result$/)]);
      await click('Read');
      expect(await chain({ after: 'read' })).toEqual(['click "Read"', '~result']);
      await click('Unknown');
      expect(await chain({ after: 'unexplained' })).toEqual(['result']);
      await page.evaluate('setResult("from the console")');
      expect(await chain({ after: 'from the console' })).toEqual(['result']);
    });
  });
}

for (const [kind, schedule] of Object.entries({
  timeouts: 'setTimeout(next)',
  'intervals that replace themselves': 'const id = setInterval(() => (clearInterval(id), next()))',
  'timeouts behind promises': 'new Promise((resolve) => setTimeout(resolve)).then(next)',
})) {
  test(`an endless loop of ${kind} lets go of its earlier rounds`, async ({ open, page }) => {
    await open('scenarios', 'preact11');
    await page.evaluate(`new Promise((done) => {
      window.rounds = [];
      const start = (round) => {
        const next = () => (round === 20 && done(), start(round + 1));
        if (round <= 20) rounds.push(new WeakRef(next));
        ${schedule};
      };
      start(0);
    })`);
    await page.requestGC();
    expect(await page.evaluate('rounds.slice(6, 12).filter((it) => it.deref()).length')).toBe(0);
  });
}
