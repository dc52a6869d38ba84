import { expect, onEach, test } from './scene.ts';

const said = async (strata) => (await strata.notices()).map(({ text }) => text);

onEach(() => {
  test('a view that reads a key and provides it provides what it makes of the override', async ({ open }) => {
    const { strata, text, settle } = await open('Account');
    const start = await settle();
    await strata.view('Level').override('Depth', 10);
    expect(await text('depth')).toBe('11');
    await strata.view('Level').clearOverride('Depth');
    expect(await text('depth')).toBe('1');
    await strata.travel(start);
    await strata.view('Level').override('Depth', 20);
    expect(await text('depth')).toBe('21');
  });

  test('an override holds when its view comes back, and can be cleared while that is away', async ({ open }) => {
    const { strata, click, text, settle } = await open('Account');
    const start = await settle();
    await strata.view('Name').override('User.name', 'Grace');
    await click('toggle');
    const back = await click('toggle');
    expect(await text('name')).toBe('Grace');

    await strata.travel(start);
    await strata.view('Name').override('User.name', 'Edith');
    await strata.travel(back);
    expect(await text('name')).toBe('Edith');
    await strata.resume();
    await click('toggle');
    await click('toggle');
    expect(await text('name')).toBe('Grace');

    await click('toggle');
    await strata.view('Name').clearOverride('User');
    await click('toggle');
    expect(await text('name')).toBe('Ada');
  });

  test('an override that no view reads says why', async ({ open }) => {
    const { strata } = await open('Themed');
    await strata.view('Themed').override('Scheme', 'pink');
    await strata.view('Plain').override('Role', 'admin');
    expect(await said(strata)).toEqual([
      'The override of Scheme on Themed changes nothing: its readers get a nearer value, from Theme. Override it there.',
      'The override of Role on Plain changes nothing: no view there reads it now.',
    ]);
  });

  for (const scene of ['Account', 'Guarded']) {
    test(`${scene}: an override that makes a view throw says so, and clearing it brings the app back`, async ({
      open,
    }) => {
      const { strata, errors, text } = await open(scene);
      await strata.view(scene).override('User', null);
      expect(await said(strata)).toContainEqual(
        expect.stringMatching(/^Name threw while an override was set: TypeError/),
      );
      if (scene === 'Guarded') expect(await text('name')).toBe('failed');
      await strata.view(scene).clearOverride('User');
      expect(await text('name')).toBe('Ada');
      expect(await said(strata)).toEqual([]);
      await strata.view(scene).override('User', { name: 'Grace' });
      expect(await text('name')).toBe('Grace');
      for (const error of errors.splice(0)) expect(error).toContain('null');
    });
  }

  test('writes and requests are in the order of the code, and a Request has its body', async ({ open }) => {
    const { strata, page } = await open('Paying');
    await page.getByRole('button', { name: 'pay' }).click();
    await expect(page.locator('#status')).toHaveText('done sent');
    const events = await strata.events('kind:mutation,request');
    expect(events.map(({ name, after }) => after ?? name.replace(/ .*\//, ' '))).toEqual(
      'loading,GET list,paying,POST pay,sent,again,GET again,done'.split(','),
    );
    expect(events[3].detail.body).toBe('{"sum":5}');
  });
});
