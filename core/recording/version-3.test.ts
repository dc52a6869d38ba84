import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { prepare } from '../rerun/plan.ts';
import { PageTexts } from '../spec/page-texts.ts';
import { writeSpec } from '../spec/write-spec.ts';
import { openRecording } from './open.ts';

// A user of the demo adds a fern, signs in and opens the cart. Never replace this file: users have ones like it.
const open = async (version) =>
  openRecording(await readFile(new URL(`fixtures/version-${version}.strata`, import.meta.url)));
const recording = await open(3);

test('a version 3 file has its responses and the text that the page ended on', () => {
  const { tape } = prepare(recording, { url: 'http://localhost:3000' });
  expect(tape.exchanges).toMatchObject([{ url: 'http://localhost:3000/api/products?q=', status: 200 }]);
  expect(JSON.parse(tape.exchanges[0].body.data)[0]).toMatchObject({ name: 'Boston fern' });
  expect(new PageTexts(recording.pictures).at(recording.history.last).pieces.map(({ texts }) => texts[0])).toEqual(
    expect.arrayContaining(['€21.60', '€24.00']),
  );
});

test('its inputs become a test', () => {
  expect(writeSpec(recording, { from: 1, to: recording.history.last }).match(/(?<=await page\.getBy).*/g)).toEqual([
    "Role('button', { name: 'Add Boston fern', exact: true }).click();",
    "Role('link', { name: 'Sign in', exact: true }).click();",
    "Role('textbox', { name: 'Name', exact: true }).fill('Ada');",
    "Role('button', { name: 'Sign in', exact: true }).click();",
    "Role('link', { name: 'Cart 1', exact: true }).click();",
  ]);
});

test.each([1, 2])('a version %i file says why it cannot be rerun', async (version) => {
  const earlier = await open(version);
  expect(() => prepare(earlier, {})).toThrow(`it has format version ${version}, which holds no inputs or responses`);
});
