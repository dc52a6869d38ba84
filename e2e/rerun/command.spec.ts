import { join } from 'node:path';
import { run } from '../cli/command.ts';
import { ROOT } from '../harness/bundle.ts';
import { expect } from '../harness/test.ts';
import { DESK, test } from './desk.ts';

test('the exit code tells a match from a difference from an error', async ({ desk, serve }) => {
  const rerun = (...args: string[]) => run(['rerun', ...args], desk.folder);
  const to = ['--to', String(desk.inInches)];
  expect(await rerun('desk.strata', ...to)).toEqual({
    code: 0,
    out: `No difference in 4 inputs, up to step ${desk.inInches}.\n`,
    error: '1/4 click "Attic"\n2/4 go back\n3/4 go forward\n4/4 click "Imperial"\n',
  });

  const url = await serve(DESK, { framework: 'react19', html: '<h1>Closed</h1><div id="root"></div>' });
  const { code, out } = await rerun('desk.strata', ...to, '--url', url, '--json');
  expect([code, JSON.parse(out).differences]).toMatchObject([1, [{ input: 'load', name: 'text', now: 'Closed' }]]);

  for (const [args, message] of [
    [[join(ROOT, 'core/recording/fixtures/version-1.strata')], 'cannot be rerun: it has format version 1'],
    [['desk.strata', '--to', '9999'], 'There is no step 9999'],
    [['desk.strata', '--url', 'file:///etc'], 'must start with http://'],
    [['none.strata'], 'There is no such file'],
  ] as const) {
    expect(await rerun(...args)).toEqual({ code: 2, out: '', error: expect.stringContaining(message) });
  }
});
