import { expect, test } from 'vitest';
import { logsText } from '../text/log-text.ts';
import { maskLogs } from './mask-logs.ts';

const SECRET = 'q7Zp2Lm9Xw4Kd8Rt5Vb1Nc6H';

test.each([
  ['apiKey', SECRET],
  ['settings.apiKey', SECRET],
  ['settings', { apiKey: SECRET }],
  ['url', `https://api.test/?access_token=${SECRET}`],
])('a log of %s holds no secret, and other values stay', (expression, value) => {
  const log = (at, value) => ({ at, step: 1, input: 'load', value });
  const logs = [log('a.ts:1', value), log('a.ts:2', [4, NaN, 'tea'])];
  const text = logsText(maskLogs(logs, [`a.ts:1=${expression}`, 'a.ts:2=[price, total, name]']));
  expect(text).not.toContain(SECRET);
  expect(text).toMatch(/a\.ts:1 .*masked.*\n {2}a\.ts:2 {2}\[4, NaN, "tea"\]/);
});
