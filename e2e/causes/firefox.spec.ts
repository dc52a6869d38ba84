import { causesOf } from '../../core/causes/cause-chain.ts';
import { eventName } from '../../core/history/names.ts';
import { SourceResolver } from '../../core/source/resolver.ts';
import { expect, test } from '../harness/firefox.ts';
import { connect } from '../harness/puppeteer-client.ts';

test('Firefox gives the same links and names', async ({ firefox, serve }) => {
  const page = await firefox.browser.newPage();
  await page.goto(await serve('e2e/causes/apps/scenarios.tsx', { framework: 'react19' }));
  const client = connect(page);
  const resolver = new SourceResolver({
    read: (url) => client.request({ type: 'readSource', url }),
    scripts: () => client.request({ type: 'scripts' }),
  });

  for (const [button, result, between] of [
    ['Sleep', 'woke', 'timeout 7 ms'],
    ['Then', '/api/then', 'GET /api/then'],
    ['Xhr', 'xhr 200', 'GET /api/xhr'],
  ]) {
    await page.locator(`button::-p-text(${button})`).click();
    // Puppeteer's own wait does not notice a text node that changes in place.
    await expect.poll(() => page.$eval('output', (it) => it.textContent)).toBe(result);
    await client.perform({ type: 'settle' });
    const { history } = client;
    const mutation = history.events().find((it) => it.after === result)!;
    await resolver.resolve([mutation.site, history.findCell(mutation.cell!)!.site]);
    expect(
      causesOf(history, mutation, 10)
        .map((it) => it.name)
        .sort(),
    ).toEqual([`click "${button}"`, between].sort());
    expect(eventName(history, mutation)).toBe('result');
    expect(mutation.site!.origin!.url).toMatch(/scenarios\.tsx$/);
  }
});
