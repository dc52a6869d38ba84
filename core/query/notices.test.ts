import { expect, test } from 'vitest';
import { History } from '../history/history.ts';
import { usersNotices } from './notices.ts';

test("a change in place gets a notice only in the user's own state", () => {
  const origins = [
    { library: false, variable: 'rows' },
    { library: true, variable: 'fields' },
    { library: false, variable: 'useForm.state', hook: 'useForm' },
  ];
  const cells = origins.map((origin, i) => ({ id: i + 1, after: { id: i + 1, kind: 'state', site: { origin } } }));
  const history = new History({ number: 0, views: [], cells, keys: [] });
  const inPlace = cells.map(({ id }) => ({ topic: 'travel', text: 'changed', cell: id, inPlace: true }));
  const other = { topic: 'travel', text: 'cannot be rebuilt', cell: 2 };
  expect(usersNotices({ history, needNames() {} }, [...inPlace, other])).toEqual([
    { topic: 'travel', text: 'changed', cell: 1 },
    other,
  ]);
});
