import { describe, expect, test } from 'vitest';
import { INNER_BADGE, SCHEME, shopHistory, step, view } from '../filter/fixtures/shop.ts';
import { keyFaultsAt } from './faults.ts';

const at = (url, line = 1) => ({ origin: { url, line, column: 1, library: url.includes('node_modules') } });
const context = (id, name, site) => ({ id, kind: 'context', name, named: true, value: 0, site });

function findingsAfter(...steps) {
  const history = shopHistory();
  for (const [records, events] of steps) history.append(step(history.last + 1, records, events));
  return keyFaultsAt(history, history.head, history.last);
}

test('a sound app has none', () => {
  expect(findingsAfter()).toEqual([]);
});

describe('a reader that gets the default', () => {
  const stray = view(20, 1, 'Stray', { reads: [SCHEME] });

  test('is found while a provider stands elsewhere', () => {
    expect(findingsAfter([{ views: [stray] }])).toMatchObject([
      { kind: 'default', readers: [{ id: 20 }], providers: [{ id: 3 }, { id: 8 }] },
    ]);
  });

  test('is fine if the key has no provider at all', () => {
    expect(findingsAfter([{ views: [{ ...stray, reads: [9] }], keys: [context(9, 'Lone')] }])).toEqual([]);
  });

  test('is fine if it provides the key itself', () => {
    const own = view(21, 20, 'Provider', { kind: 'provider', provides: [{ key: SCHEME, value: 1 }] });
    expect(findingsAfter([{ views: [stray, own] }])).toEqual([]);
  });

  test('is fine if it and the key belong to a library', () => {
    const site = at('/node_modules/ui/index.js');
    expect(findingsAfter([{ views: [{ ...stray, site }], keys: [context(SCHEME, 'Scheme', site)] }])).toEqual([]);
  });
});

describe('two contexts with one name', () => {
  const kindsFor = (...urls) =>
    findingsAfter([{ keys: urls.map((url, i) => context(9 + i, 'Ui', at(url))) }]).map(({ kind }) => kind);

  test('are found when their package is installed twice', () => {
    expect(kindsFor('/node_modules/@a/ui/x.js', '/node_modules/old/node_modules/@a/ui/x.js')).toEqual(['duplicate']);
  });

  test('are fine in two packages, or two files of one', () => {
    expect(kindsFor('/node_modules/a/x.js', '/node_modules/b/x.js')).toEqual([]);
    expect(kindsFor('/node_modules/a/x.js', '/node_modules/a/y.js')).toEqual([]);
  });

  test("are found anywhere when a reader of one stands under the other's provider", () => {
    const records = {
      keys: [context(SCHEME, 'Scheme'), context(9, 'Scheme')],
      views: [view(20, INNER_BADGE, 'Old', { reads: [9] })],
    };
    expect(findingsAfter([records])).toMatchObject([{ kind: 'duplicate', key: { id: SCHEME }, twin: { id: 9 } }]);
  });
});

describe('a provider with a new value', () => {
  const change = (id, equal, why = []) => [
    {},
    [
      {
        id,
        kind: 'environment',
        name: '',
        view: 8,
        key: SCHEME,
        why: equal ? [{ kind: 'key', id: SCHEME, equal }] : undefined,
      },
      { id: id + 1, kind: 'render', name: '', view: INNER_BADGE, why: [{ kind: 'key', id: SCHEME }, ...why] },
    ],
  ];

  test('is found, with its cost, when that value is equal', () => {
    expect(findingsAfter(change(11, true), change(13, true))).toMatchObject([
      { kind: 'unstable', provider: { id: 8 }, times: 2, renders: 2 },
    ]);
  });

  test('is fine if the value differs, or the reader had to render anyway', () => {
    expect(findingsAfter(change(11, false), change(13, true, [{ kind: 'prop', name: 'size' }]))).toEqual([]);
  });
});
