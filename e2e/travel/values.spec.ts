import { attach, Placeholder } from '../../integrations/playwright/index.ts';
import { expect, test } from '../harness/test.ts';

/** Runs in the page and in Node alike. */
function everyKindOfData() {
  const data = {
    big: 2n ** 70n,
    map: new Map([[{ id: 1 }, new Set(['a'])]]),
    date: new Date(86_400_000),
    pattern: /a+/gi,
    numbers: [NaN, -0, Infinity, undefined],
    sparse: Object.assign([], { 2: 'c' }),
    bytes: Uint8Array.of(1, 2),
    error: new RangeError('far'),
    odd: JSON.parse('{"__proto__":{"admin":true}}'),
  };
  data.self = data;
  return data;
}

for (const framework of ['preact11', 'react19']) {
  test.describe(framework, () => {
    let strata;
    let url;
    const held = async (handle = strata) => (await handle.view('Holder').state())[0].value;
    test.beforeEach(async ({ page, serve }) => {
      strata = await attach(page);
      await page.goto((url = await serve('e2e/travel/apps/holder.tsx', { framework })));
      await page.locator('output').waitFor();
    });

    test('every kind of data is equal live, after travel, and replayed from a file', async ({
      page,
      context,
    }, info) => {
      await page.evaluate(`hold((${String(everyKindOfData)})())`);
      const step = await strata.step();
      expect(await held()).toEqual(everyKindOfData());
      await page.evaluate(() => window.hold(1));
      await strata.travel(step);
      expect(await held()).toEqual(everyKindOfData());

      await strata.save(info.outputPath('values.strata'));
      const fresh = await context.newPage();
      const replayer = await attach(fresh);
      await fresh.goto(url);
      await replayer.load(info.outputPath('values.strata'));
      await replayer.travel(step);
      const seen = await fresh.evaluate(() => {
        const { big, map, date, pattern, numbers, sparse, bytes, error, odd, self } = window.held;
        const facts = [error instanceof RangeError, 0 in sparse, self === window.held, Object.keys(odd), odd.admin];
        return [big, [...[...map.values()][0]], date, pattern, numbers, [...bytes], facts];
      });
      const facts = [true, false, true, ['__proto__'], undefined];
      expect(seen).toEqual([
        2n ** 70n,
        ['a'],
        new Date(86_400_000),
        /a+/gi,
        [NaN, -0, Infinity, undefined],
        [1, 2],
        facts,
      ]);
    });

    test('what is not data is labelled, and no getter runs', async ({ page, serve }) => {
      const otherOrigin = await serve('e2e/travel/apps/holder.tsx', { framework, html: '<html></html>' });
      await page.evaluate(async (src) => {
        const frame = Object.assign(document.createElement('iframe'), { src });
        await new Promise((loaded) => document.body.append(Object.assign(frame, { onload: loaded })));
        window.reads = 0;
        const revocable = Proxy.revocable({}, {});
        revocable.revoke();
        const answering = () => new Proxy({}, { get: () => (window.reads++, answering()) });
        class Money {
          cents = 5;
        }
        window.hold({
          inner: {
            node: document.body,
            save() {},
            get total() {
              throw new Error(`read ${++window.reads}`);
            },
            symbol: Symbol('tag'),
            money: new Money(),
            nested: { revoked: revocable.proxy, answering: answering(), own: window, foreign: frame.contentWindow },
          },
        });
      }, otherOrigin);
      expect((await held()).inner).toEqual({
        node: new Placeholder('node', 'body'),
        save: new Placeholder('function', 'save'),
        total: new Placeholder('accessor', ''),
        symbol: Symbol.for('tag'),
        money: { cents: 5 },
        nested: {
          revoked: new Placeholder('opaque', 'Proxy'),
          answering: {},
          own: new Placeholder('opaque', 'Window'),
          foreign: new Placeholder('opaque', 'Window'),
        },
      });
      expect(await page.evaluate(() => window.reads)).toBe(0);
      expect(await strata.notices()).toEqual([]);
    });

    test('large values arrive whole, and a cut is announced', async ({ page }) => {
      await page.evaluate(() => {
        const nest = (depth) => Array.from({ length: depth }).reduce((inner) => ({ inner }), 'bottom');
        const list = Array.from({ length: 100_000 }, (_, i) => i);
        window.hold({ text: 'x'.repeat(10_000_000), list, deep: nest(5_000), tooDeep: nest(10_500) });
      });
      const { text, list, deep, tooDeep } = await held();
      const bottomOf = (value) => {
        while (value.inner) value = value.inner;
        return value;
      };
      expect([text.length, list.length, list.at(-1), bottomOf(deep)]).toEqual([10_000_000, 100_000, 99_999, 'bottom']);
      expect(bottomOf(tooDeep)).toEqual(new Placeholder('cut', 'nested too deep'));
      expect(await strata.notices()).toMatchObject([
        { topic: 'limit', text: expect.stringMatching(/^"value" in Holder was too large .* marked "cut"/) },
      ]);
    });

    test('an object changed in place is shown as it was, and travel says that it has changed', async ({ page }) => {
      await page.evaluate(() => {
        window.describe = (cart) => cart?.items.join();
        window.hold({ items: ['tea'] });
      });
      const step = await strata.step();
      await page.evaluate(() => {
        window.held.items.push('jam');
        window.hold({ ...window.held });
      });
      expect(await held()).toEqual({ items: ['tea', 'jam'] });
      await strata.travel(step);
      expect(await held()).toEqual({ items: ['tea'] });
      await expect(page.locator('output')).toHaveText('tea');
      expect(await strata.notices()).toMatchObject([
        { topic: 'travel', text: expect.stringContaining('in Holder has changed since') },
      ]);
      await strata.continueFromHere();
      expect(await page.evaluate(() => window.held)).toEqual({ items: ['tea'] });
    });
  });
}
