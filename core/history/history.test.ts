import fc from 'fast-check';
import { expect, test } from 'vitest';
import { packHistory } from './fixtures.ts';
import { History } from './history.ts';
import { NONE } from './model.ts';
import { unpackHistory } from '../protocol/batch-codec.ts';

const print = (tree) =>
  tree.descendants().map(({ id, parent, props }) => `${id} under ${parent}: ${props} ${tree.cells.get(id)?.value}`);

/** Plays edits on a plain nested model, and turns each into a step by comparing all records. */
function record(edits) {
  const history = new History();
  const top = { id: NONE, children: [] };
  const flatten = (parent) =>
    parent.children.flatMap((node, i) => [
      { node, parent, follows: parent.children[i - 1]?.id ?? NONE },
      ...flatten(node),
    ]);
  const expected = [[]];
  let lastId = 0;
  let lastEvent = 0;
  let previous = new Map();
  for (const [kind, at, value] of edits) {
    const places = flatten(top);
    const { node, parent } = places[at % (places.length + 1)] ?? { node: top };
    if (kind === 'add') node.children.splice(value % 3, 0, { id: ++lastId, value, children: [] });
    if (kind === 'remove' && parent) parent.children.splice(parent.children.indexOf(node), 1);
    if (kind === 'reverse') node.children.reverse();
    if (kind === 'set') node.value = value;

    const now = flatten(top);
    const lists = { cells: [], reads: [], provides: [], overrides: [] };
    const fixed = { kind: 'component', name: 'View', pathPart: '', renders: 0, lastRender: 0, ...lists };
    const current = new Map(
      now.map((it) => [
        it.node.id,
        { ...fixed, id: it.node.id, parent: it.parent.id, follows: it.follows, props: it.node.value },
      ]),
    );
    const views = [...new Set([...previous.keys(), ...current.keys()])]
      .filter((id) => JSON.stringify(previous.get(id)) !== JSON.stringify(current.get(id)))
      .map((id) => ({ id, after: current.get(id) }));
    const cells = views.map(({ id, after }) => ({
      id,
      after: after && { id, owner: id, kind: 'state', name: 'value', value: after.props },
    }));
    const number = history.last + 1;
    const events = Array.from({ length: value % 3 }, () => ({
      id: ++lastEvent,
      step: number,
      kind: 'input',
      name: '',
      time: 0,
    }));
    history.append({ number, time: 0, views, cells, keys: [], events, endings: [] }, value % 2 === 0);
    expected.push(now.map((it) => `${it.node.id} under ${it.parent.id}: ${it.node.value} ${it.node.value}`));
    previous = current;
  }
  return { history, expected };
}

const edits = fc.array(fc.tuple(fc.constantFrom('add', 'add', 'remove', 'reverse', 'set'), fc.nat(), fc.nat(99)), {
  minLength: 5,
  maxLength: 40,
  size: 'max',
});

test('any step, reached in any order or rebuilt from the checkpoint, is the tree recorded then', () => {
  fc.assert(
    fc.property(edits, fc.nat(), fc.array(fc.nat(), { minLength: 10 }), (edits, fold, jumps) => {
      const { history, expected } = record(edits);
      history.treeAt(jumps[0] % expected.length);
      history.foldTo(fold % expected.length);
      const rebuilt = unpackHistory(JSON.parse(JSON.stringify(packHistory(history))));
      for (const jump of jumps) {
        const step = history.first + (jump % (history.last - history.first + 1));
        expect(print(history.treeAt(step))).toEqual(expected[step]);
        expect(print(rebuilt.treeAt(step))).toEqual(expected[step]);
      }
    }),
    { seed: 22, numRuns: 150 },
  );
});

test('truncating makes an earlier step the head, and its events are the only ones found', () => {
  fc.assert(
    fc.property(edits, fc.nat(), (edits, end) => {
      const { history, expected } = record(edits);
      const events = history.events();
      history.truncateTo(end % expected.length);
      expect(print(history.head)).toEqual(expected[history.last]);
      for (const event of events) expect(history.event(event.id)).toBe(event.step <= history.last ? event : undefined);
    }),
    { seed: 23, numRuns: 150 },
  );
});

test('a step outside the history is refused with the range', () => {
  const { history } = record([
    ['add', 0, 1],
    ['add', 0, 2],
  ]);
  history.foldTo(1);
  expect(() => history.treeAt(0)).toThrow('There is no step 0: the history runs from step 1 to 2.');
  expect(() => history.treeAt(1.5)).toThrow('There is no step 1.5');
});
