import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readingOf, shopHistory } from '../filter/fixtures/shop.ts';
import { parseFilter } from '../filter/parse.ts';
import { packHistory } from '../history/fixtures.ts';
import { Client } from '../client/client.ts';
import { treeAt } from '../query/tree.ts';
import { treeText } from '../text/tree-text.ts';
import { revive } from '../value/revive.ts';
import { contentsOf } from './contents.ts';
import { APP, fileOf, Script, textOf } from './fixtures/script.ts';
import { MAX_FILE_BYTES, VERSION } from './format.ts';
import { startMasking } from '../secrets/mask.ts';
import { openRecording, RecordingError } from './open.ts';
import { gatherRecording } from './save.ts';
import { writeRecording } from './write.ts';
import { serveRecording } from './serve.ts';

const NEWER = VERSION + 1;
const shop = shopHistory();
const FILE = await fileOf(shop);
const TEXT = textOf(FILE);
const PRETTY = JSON.stringify(JSON.parse(TEXT), null, 2);
const utf8 = (text) => Buffer.from(text);
const utf16 = (text) => Buffer.from(text, 'utf16le');
const edited = (edit) => utf8(JSON.stringify(edit(JSON.parse(TEXT))));

function contentsAt(history, number) {
  const { views, cells, keys } = history.treeAt(number);
  const plain = (records, ...fields) =>
    [...records]
      .sort((a, b) => a.id - b.id)
      .map((it) => ({ ...it, ...Object.fromEntries(fields.map((field) => [field, revive(it[field])])) }));
  return {
    views: plain(views.values(), 'props'),
    cells: plain(cells.values(), 'value'),
    keys: plain(keys.values(), 'value'),
    events: plain(history.step(number)?.events ?? [], 'before', 'after', 'detail'),
  };
}

test('saving, then opening, preserves every step', async () => {
  const value = fc.anything({
    maxDepth: 3,
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withSparseArray: true,
    withTypedArray: true,
    stringUnit: 'binary',
  });
  const cyclic = value.map((item) => {
    const loop = { item, ['__proto__']: 1, long: Array.from({ length: 1_100 }, (_, i) => i) };
    return Object.assign(loop, { loop });
  });
  const change = fc.record({
    cell: fc.constantFrom('a', 'b'),
    value: fc.oneof({ arbitrary: value, weight: 6 }, cyclic),
    mounts: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(change, { maxLength: 10 }), fc.nat(), async (changes, folded) => {
      const script = new Script({ a: 0, b: 0 });
      changes.forEach(({ cell, value: raw, mounts }, i) => {
        const cause = script.event('request', 'GET /', { detail: raw, outcome: 'finished', duration: i });
        script.set(cell, raw, { cause, inferred: mounts });
        if (mounts)
          script.view(APP + 1 + i, APP, 'Child', { elementKey: String(i), props: script.capturer.capture({ raw }) });
        script.commit();
      });
      const before = script.history;
      before.foldTo(folded % (before.last + 1));
      const { history: after } = await openRecording(
        await fileOf(before, { passwords: ['not in any value'.repeat(2).toUpperCase()] }),
      );
      expect([after.first, after.last]).toEqual([before.first, before.last]);
      for (let step = before.first; step <= before.last; step++)
        expect(contentsAt(after, step)).toEqual(contentsAt(before, step));
    }),
    { seed: 6, numRuns: 60 },
  );
});

test('a value nested 5,000 deep survives', async () => {
  let nested = { end: true };
  for (let i = 0; i < 5_000; i++) nested = { nested };
  const { history } = await openRecording(await fileOf(new Script({ nested }).history, { passwords: ['hunter2!'] }));
  let at = revive(history.head.cells.get(1).value);
  for (let i = 0; i < 5_000; i++) at = at.nested;
  expect(at).toEqual({ end: true });
});

test('a step that changes one row of a long list adds little to the file', async () => {
  const sizeWith = async (steps) => {
    let rows = Array.from({ length: 10_000 }, (_, id) => ({ id }));
    const script = new Script({ rows });
    for (let i = 0; i < steps; i++) {
      script.set('rows', (rows = rows.with(i, { id: -i })));
      script.commit();
    }
    return textOf(await fileOf(script.history, { passwords: ['hunter2!'] })).length;
  };
  expect(((await sizeWith(20)) - (await sizeWith(0))) / 20).toBeLessThan(2_000);
});

test.each([
  ['unzipped', utf8(TEXT)],
  ['pretty-printed with CRLF', utf8(`${PRETTY.replaceAll('\n', '\r\n')}\r\n`)],
  ['with its keys in another order', edited((file) => Object.fromEntries(Object.entries(file).reverse()))],
  ['with a BOM', utf8(`\uFEFF${TEXT}`)],
  ['with two BOMs', utf8(`\uFEFF\uFEFF${TEXT}`)],
  ['as UTF-16 LE', utf16(`\uFEFF${PRETTY}`)],
  ['as UTF-16 BE', utf16(`\uFEFF${PRETTY}`).swap16()],
  ['as UTF-16 LE with no BOM', utf16(TEXT)],
  ['as UTF-16 BE with no BOM', utf16(TEXT).swap16()],
  ['as UTF-16, zipped again', gzipSync(utf16(`\uFEFF${TEXT}`))],
  ['zipped twice', gzipSync(FILE)],
  ['with a field from a later release', edited((file) => ({ ...file, comment: 'hello' }))],
])('a file saved %s opens the same', async (_, bytes) => {
  const { history, url } = await openRecording(bytes);
  expect(packHistory(history)).toEqual(packHistory(shop));
  expect(url).toBe('http://localhost/');
});

test.each([
  ['is empty', new Uint8Array(), 'empty', /is empty/],
  ['is a picture', Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 13, 10), 'foreign', /not a Strata recording/],
  ['is a ZIP archive', utf8('PK\x03\x04rest'), 'foreign', /ZIP archive/],
  ['is other JSON', utf8('{"log":{"entries":[]}}'), 'foreign', /"format" is not/],
  ['is other gzipped text', gzipSync('hello'), 'foreign', /not a Strata recording/],
  ['lacks its end', FILE.subarray(0, FILE.length - 40), 'truncated', /truncated/],
  ['lacks its last byte', FILE.subarray(0, FILE.length - 1), 'truncated', /truncated/],
  [
    'was unzipped and lacks its end',
    utf8(PRETTY.slice(0, PRETTY.lastIndexOf('}', 2_000) + 1)),
    'truncated',
    /truncated/,
  ],
  ['was saved as text while compressed', utf8(Buffer.from(FILE).toString()), 'damaged', /saved as text/],
  ['was saved as Latin-1', Buffer.from(TEXT.replace('Badge', 'Café'), 'latin1'), 'damaged', /again as UTF-8/],
  ['ends inside a character', utf8(`${TEXT.slice(0, 60)}é`).subarray(0, -1), 'truncated', /truncated/],
  ['has a stray comma', utf8(TEXT.replace('"url"', ',"url"')), 'damaged', /not valid JSON at position \d+/],
  [
    'is newer',
    edited((file) => ({ ...file, version: NEWER, history: 0 })),
    'newer',
    RegExp(`version ${NEWER}.*Update Strata`),
  ],
  ['is newer, with its version last', edited(({ format }) => ({ format, other: 0, version: 7 })), 'newer', /version 7/],
  [
    'lacks a step',
    edited((file) => (file.history.steps.splice(1, 1), file)),
    'damaged',
    /step 3 does not follow step 1/,
  ],
  [
    'has 100,001 steps',
    edited((file) => ({ ...file, history: { steps: Array(100_001).fill(0) } })),
    'too-large',
    /100,000 steps/,
  ],
  ['lacks its address', edited((file) => ({ ...file, url: undefined })), 'damaged', /"url" is missing/],
])('a file that %s is refused, and the message says so', async (_, bytes, fault, message) => {
  await expect(openRecording(bytes)).rejects.toMatchObject({ fault, message: expect.stringMatching(message) });
});

describe('a file that decompresses past the limit', () => {
  const spaces = gzipSync(Buffer.alloc(2 ** 24, ' '));
  const bomb = (start) => Buffer.concat([gzipSync(start), ...Array((MAX_FILE_BYTES / 2 ** 24) * 16).fill(spaces)]);

  test('is refused without reading it all, with progress on the way', async () => {
    const fractions = [];
    const opening = openRecording(bomb('{'), { onProgress: (fraction) => fractions.push(fraction) });
    await expect(opening).rejects.toThrow('the limit is 256 MB after decompression');
    expect(fractions.length).toBeGreaterThan(10);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBeLessThan(0.1);
  });

  test('is called newer from its first bytes, if it is', async () => {
    await expect(openRecording(bomb(`{"format":"strata-recording","version":${NEWER},`))).rejects.toMatchObject({
      fault: 'newer',
    });
  });
});

describe('the reader gives a usable history or a RecordingError', () => {
  async function expectNoCrash(bytes) {
    const history = await openRecording(bytes).then(
      (it) => it.history,
      (error) => {
        expect(error).toBeInstanceOf(RecordingError);
        return undefined;
      },
    );
    for (let step = history?.last ?? -1; history && step >= history.first; step--) {
      treeText(treeAt(readingOf(history, step), parseFilter('')));
      contentsAt(history, step);
    }
    const secrets = { passwords: ['admin'], credentials: [] };
    if (history)
      Array.from(startMasking([{ contents: contentsOf(history), url: '' }], { secrets, patterns: [] })[0].steps);
  }

  test('for damaged bytes', async () => {
    const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 });
    await fc.assert(
      fc.asyncProperty(
        fc.constantFrom(FILE, utf8(TEXT), utf16(TEXT)),
        damage,
        fc.option(fc.nat()),
        (file, flips, cut) => {
          const bytes = Uint8Array.from(file);
          for (const [at, byte] of flips) bytes[at % bytes.length] = byte;
          return expectNoCrash(cut === null ? bytes : bytes.subarray(0, cut % bytes.length));
        },
      ),
      { seed: 6, numRuns: 300 },
    );
  });

  test('for any value in any place', async () => {
    const placesIn = (holder) =>
      Object.entries(holder).flatMap(([key, item]) => [
        [holder, key],
        ...(item && typeof item === 'object' ? placesIn(item) : []),
      ]);
    const value = fc.oneof(
      fc.jsonValue({ maxDepth: 1 }),
      fc.nat(14),
      fc.nat(14).map((id) => [id]),
      fc.constantFrom('chunk', 'map', 'typed', 'regexp', undefined),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(fc.nat(), value), { minLength: 1, maxLength: 3 }), (edits) => {
        const file = JSON.parse(TEXT);
        const places = placesIn(file);
        for (const [at, replacement] of edits) Reflect.set(...places[at % places.length], replacement);
        return expectNoCrash(utf8(JSON.stringify(file)));
      }),
      { seed: 6, numRuns: 500 },
    );
  });
});

describe('a served recording', () => {
  async function clientOf(history) {
    const client = new Client(serveRecording(await openRecording(await fileOf(history))));
    await client.sync();
    return client;
  }

  test('starts at its last step and travels with no app', async () => {
    const client = await clientOf(shop);
    expect(client.status).toMatchObject({ origin: 'file', step: 3 });
    await client.perform({ type: 'travel', step: 1 });
    expect(client.tree.cells.get(1).value).toBe(3);
    await expect(client.perform({ type: 'travel', step: 4 })).rejects.toThrow('There is no step 4');
    await expect(client.perform({ type: 'clear' })).rejects.toThrow('needs a running app');
  });

  test('can be saved again in full, large values included', async () => {
    const rows = Array.from({ length: 5_000 }, (_, id) => ({ id }));
    const client = await clientOf(new Script({ rows }).history);
    const { history } = await openRecording(await writeRecording([await gatherRecording(client)]));
    expect(revive(history.head.cells.get(1).value)).toEqual(rows);
  });
});
