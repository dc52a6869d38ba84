import { readFile } from 'node:fs/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MalformedError } from '../protocol/expect.ts';
import { openRecording } from '../recording/open.ts';
import { leaveOut } from './leave-out.ts';
import { maskPicture } from '../secrets/mask-picture.ts';
import { PaperPage } from './paper-page.ts';
import { readPictures } from './read.ts';
import { shownNodes, statesIn } from './walk.ts';

// A user of the gallery presses Next, Dismiss and Next. Never replace this file: users have ones like it.
const { pictures, history } = await openRecording(
  await readFile(new URL('../recording/fixtures/version-2.strata', import.meta.url)),
);

function textAt(paper, step) {
  paper.moveTo(step);
  const texts = [...shownNodes(paper).holders.keys()].filter((it) => /^(button|h2)$/.test(it.parent?.name));
  return texts.map((it) => it.get('text')).join('|');
}

test('a version 2 file has the page of each step, in any order', () => {
  const [next, dismiss] = history.events().filter(({ tag }) => tag === 'click');
  const paper = new PaperPage(pictures[0]);
  expect([next.step, 1, history.last, dismiss.step].map((step) => textAt(paper, step))).toEqual([
    'Next|Dismiss|Counted |1',
    'Next|Dismiss',
    'Next|Counted |2',
    'Next|Counted |1',
  ]);
});

test('a fault is named by its place', () => {
  const [picture] = structuredClone(pictures);
  picture.nodes[0].children[1] = picture.nodes.length;
  expect(() => readPictures([picture])).toThrow('"pictures.0.nodes.0.children.1" is missing or has the wrong type');
});

function placesIn(holder) {
  return Object.entries(holder).flatMap(([key, it]) => [
    [holder, key],
    ...(it && typeof it === 'object' ? placesIn(it) : []),
  ]);
}

test('a spoilt picture is refused as malformed, or can be shown, masked and trimmed at every step', () => {
  const text = JSON.stringify(pictures.map((it) => ({ ...it, assets: it.assets.map(({ type }) => ({ type })) })));
  const index = fc.noBias(fc.nat(pictures[0].nodes.length - 1));
  const names = fc.constantFrom(
    '#shadow',
    '#sheet',
    '#text',
    'iframe',
    'label',
    'slot',
    'content',
    'adopted',
    '__proto__',
  );
  const junk = fc.oneof(
    { weight: 6, arbitrary: index },
    names,
    fc.record({ ref: index }),
    fc.jsonValue({ maxDepth: 1 }),
  );
  let accepted = 0;
  const spoil = (edits) => {
    const data = JSON.parse(text);
    const places = placesIn(data);
    for (const [at, value] of edits) {
      // Mostly a value of the same type, which the reader will let through.
      const alike = places.filter(([holder, key]) => at % 4 === 0 || typeof holder[key] === typeof value);
      const [holder, key] = alike[at % alike.length] ?? places[0];
      holder[key] = value;
    }
    let read;
    try {
      read = readPictures(data);
    } catch (error) {
      expect(error).toBeInstanceOf(MalformedError);
      return;
    }
    accepted++;
    for (const picture of read) {
      const paper = new PaperPage(maskPicture(leaveOut(picture, new Map([[9, undefined]])), (it) => it));
      for (const step of [0, 3, 1, 99]) {
        paper.moveTo(step);
        statesIn(paper, shownNodes(paper));
      }
    }
  };
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat()), junk), { minLength: 1, maxLength: 4 });
  fc.assert(fc.property(edits, spoil), { seed: 1, numRuns: 400 });
  expect(accepted).toBeGreaterThan(80);
});

test('a tree that is too deep for a browser is cut, and says so', () => {
  const nodes = Array.from({ length: 50_000 }, (_, i) => ({ name: 'div', children: i < 49_999 ? [i + 1] : [] }));
  const [picture] = readPictures([{ ...pictures[0], nodes, changes: [], views: [] }]);
  const { holders, isCut } = shownNodes(new PaperPage(picture));
  expect([holders.size, isCut]).toEqual([513, true]);
});
