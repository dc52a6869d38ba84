import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { packHistory } from '../history/fixtures.ts';
import { unpackHistory } from '../protocol/batch-codec.ts';
import { fileOf, Script, textOf } from './fixtures/script.ts';
import { openRecording } from './open.ts';
import { StepRuns } from './step-runs.ts';

const script = new Script({ note: '' });
for (let i = 0; i < 600; i++) {
  script.set('note', `é${i} },{"number":${i},"time": ${'x'.repeat(300)}`);
  script.commit();
}
const text = textOf(await fileOf(script.history));

function inPieces(whole, size) {
  const runs = new StepRuns();
  for (let at = 0; at < whole.length; at += size) runs.add(whole.slice(at, at + size));
  return runs;
}

test('the runs hold every step, however the text arrives', () => {
  const steps = JSON.stringify(JSON.parse(text).history.steps);
  fc.assert(
    fc.property(fc.integer({ min: 100, max: 100_000 }), (size) => {
      const runs = inPieces(text, size);
      const parsed = runs.parse();
      expect(parsed.file.history.steps.length).toBeLessThan(400);
      expect([JSON.stringify([...parsed.steps]) === steps, runs.text === text]).toEqual([true, true]);
    }),
    { seed: 1, numRuns: 20 },
  );
});

test('a long file opens as if it had been parsed whole', async () => {
  const { history } = await openRecording(gzipSync(text));
  expect(packHistory(history)).toEqual(packHistory(unpackHistory(JSON.parse(text).history)));
});

test('a list that only looks like the steps is not taken for them', async () => {
  const { history, ...file } = JSON.parse(text);
  const decoyed = { ...file, later: history.steps, history: { ...history, steps: history.steps.slice(0, 1) } };
  expect((await openRecording(gzipSync(JSON.stringify(decoyed)))).history.last).toBe(1);
});

test.each([
  ['{"number":300,"time":', '{"number":300,"time":,', /not valid JSON/],
  ['{"number":300,', '{"number":301,', 'step 301 does not follow step 299'],
  ['{"number":300,', '{"number":300,"endings":7,', "a step's endings must be a list"],
])('a fault inside a run is named: %s as %s', async (good, bad, message) => {
  await expect(openRecording(gzipSync(text.replace(good, bad)))).rejects.toThrow(message);
});
