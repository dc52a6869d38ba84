import { expect, test } from 'vitest';
import { packHistory } from '../../core/history/fixtures.ts';
import { BatchDecoder } from '../../core/protocol/batch-codec.ts';
import { APP, Script } from '../../core/recording/fixtures/script.ts';
import { createSnapshot } from '../../core/value/snapshot.ts';
import { nextId } from '../recorder/live.ts';
import { loadHistory } from './loaded-history.ts';

const [COUNT, LIST, FIRST, SECOND, THEME] = [1, 2, 3, 4, 5];

function recorded() {
  const script = new Script({ count: 0 });
  const signal = createSnapshot('cell', '', 0, String(COUNT));
  const props = { ...createSnapshot('object', '', 2), keys: ['count', 'again'], items: [signal, signal] };
  script.view(LIST, APP, 'List', { owner: APP, provides: [{ key: THEME, value: signal }] });
  script.view(FIRST, LIST, 'Row', { owner: APP, props, reads: [THEME] });
  script.view(SECOND, LIST, 'Row', { owner: LIST, follows: FIRST, props });
  script.commit().set('count', 1, { writer: FIRST });
  const why = [
    { kind: 'cell', id: COUNT },
    { kind: 'dependency', id: 1 },
  ];
  script.event('render', 'App', { view: APP, why });
  return script.commit().history;
}

test.each([false, true])("loading moves each id once, clear of the page's own (terse: %s)", (isTerse) => {
  const wire = JSON.parse(JSON.stringify(packHistory(recorded(), isTerse)));
  const offset = nextId() + 1;
  const moved = (id) => id + offset;
  const { history } = loadHistory(new BatchDecoder(true).read(wire));
  const { views, cells } = history.head;

  expect([...views.values()].map(({ id, parent, follows, owner }) => [id, parent, follows, owner])).toEqual([
    [moved(APP), 0, 0, undefined],
    [moved(LIST), moved(APP), 0, moved(APP)],
    [moved(FIRST), moved(LIST), 0, moved(APP)],
    [moved(SECOND), moved(LIST), moved(FIRST), moved(LIST)],
  ]);
  expect(views.get(moved(APP)).cells).toEqual([moved(COUNT)]);
  expect(cells.get(moved(COUNT))).toMatchObject({ owner: moved(APP), value: 1 });
  expect(history.treeAt(1).cells.get(moved(COUNT)).value).toBe(0);
  expect(views.get(moved(FIRST)).reads).toEqual([moved(THEME)]);
  expect(views.get(moved(LIST)).provides).toMatchObject([{ key: moved(THEME), value: { data: `${moved(COUNT)}` } }]);
  expect(history.events()).toMatchObject([
    { view: moved(APP), writer: moved(FIRST), cell: moved(COUNT) },
    { view: moved(APP), why: [{ id: moved(COUNT) }, { id: 1 }] },
  ]);
  expect(nextId()).toBeGreaterThan(moved(THEME));
});
