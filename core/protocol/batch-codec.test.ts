import { expect, test } from 'vitest';
import { Capturer } from '../value/capture.ts';
import { revive } from '../value/revive.ts';
import { BatchDecoder, BatchEncoder } from './batch-codec.ts';

const batchOf = (...events) => ({
  steps: [
    {
      number: 1,
      time: 0,
      views: [],
      cells: [],
      keys: [],
      endings: [],
      events: events.map((event, i) => ({ id: i + 1, step: 1, kind: 'mutation', name: '', time: 0, ...event })),
    },
  ],
});

test('writes from one line of code share a site', () => {
  const stacks = ['at add (app.js:1:1)', 'at remove (app.js:2:1)', 'at add (app.js:1:1)'];
  const wire = new BatchEncoder(Infinity).write(batchOf(...stacks.map((stack) => ({ site: { stack } }))));
  expect(wire.sites).toHaveLength(2);
  expect(new BatchDecoder().read(wire).steps[0].events.map(({ site }) => site.stack)).toEqual(stacks);
});

test('a message sends each line of its stacks once, also across batches', () => {
  const [encoder, decoder] = [new BatchEncoder(Infinity, true), new BatchDecoder(true)];
  const sent = { add: ['at add (app.js:1:1)', 'at render (kit.js:5:1)'], remove: ['at remove (app.js:1:1)'] };
  for (const [name, lines] of Object.entries(sent)) {
    const stack = `at ${name} (app.js:1:1)\nat render (kit.js:5:1)`;
    const wire = JSON.parse(JSON.stringify(encoder.write(batchOf({ site: { stack } }))));
    expect(wire.lines).toEqual(lines);
    expect(decoder.read(wire).steps[0].events[0].site.stack).toBe(stack);
  }
});

test('after both ends have forgotten what was sent, a value that is still in use is sent again', () => {
  const [encoder, decoder] = [new BatchEncoder(Infinity), new BatchDecoder()];
  const capturer = new Capturer();
  const kept = capturer.capture({ name: 'Ada' });
  const many = capturer.capture(Array.from({ length: 100_001 }, () => ({})));
  decoder.read(encoder.write(batchOf({ before: kept, after: many })));
  const wire = encoder.write(batchOf({ after: kept }));
  expect(wire).toMatchObject({ fresh: true, values: [{ keys: ['name'] }] });
  expect(revive(decoder.read(wire).steps[0].events[0].after)).toEqual({ name: 'Ada' });
});
