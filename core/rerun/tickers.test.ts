import { expect, test } from 'vitest';
import { Tickers } from './tickers.ts';

test('only a number that keeps changing by itself is given its recorded value', () => {
  const tickers = new Tickers();
  const recorded = ['Frame 9', 'Count 1'];
  for (const frame of [1, 2, 3]) tickers.see([`Frame ${frame}`, `Count ${frame > 1 ? 2 : 0}`]);
  expect(tickers.stoppedAt(recorded, 3)).toEqual(['Frame 3', 'Count 2']);
  tickers.see(['Frame 1,004', 'Count 2']);
  expect(tickers.stoppedAt(recorded, 3)).toEqual(['Frame 9', 'Count 2']);
});
