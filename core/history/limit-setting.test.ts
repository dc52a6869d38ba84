import { expect, test } from 'vitest';
import { historyLimitScript } from './limit-setting.ts';

test.each([
  [0, '0'],
  [-5, '-5'],
  [NaN, 'NaN'],
  [64 * 2 ** 20, '67108864'],
  ['64MB', '"64MB"'],
  [null, 'null'],
])('a limit of %s is refused by name', (limit, shown) => {
  expect(() => historyLimitScript(limit)).toThrow(
    `historyLimit is ${shown}, but must be a number of megabytes from 1 to 2048.`,
  );
});
