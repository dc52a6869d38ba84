import { expect, onTestFinished, test } from 'vitest';
import { step, view } from '../../core/filter/fixtures/shop.ts';
import { matchViews } from '../../core/filter/views.ts';
import { parseFilter } from '../../core/filter/parse.ts';
import { FilterState } from './filter-state.ts';
import { Session } from './session.ts';
import { ViewMatches } from './view-matches.ts';

const SIZE = 10_100;
const count = (id: number, value: number) => ({ id, owner: id, kind: 'state' as const, name: 'count', value });
const item = (id: number) => view(id, 0, id % 2 ? 'Item' : 'ItemGroup', { follows: id - 1, cells: [id] });

function largeTree() {
  const session = new Session({ send() {}, start: () => () => {} });
  const { history } = session;
  const change = (records) => (history.append(step(history.last + 1, records)), session.refresh());
  const ids = Array.from({ length: SIZE }, (_, i) => i + 1);
  change({ views: ids.map(item), cells: ids.map((id) => count(id, Number(id === 7))) });
  const filter = new FilterState();
  const matches = new ViewMatches(session, filter);
  onTestFinished(matches.start());
  const shown = () => matches.current.value?.ids.filter((_, i) => matches.current.value!.flags[i]);
  const upToDate = () =>
    new Promise<void>((resolve) =>
      matches.current.subscribe(
        (it) => it?.filter === filter.typed.peek() && it.revision === session.revision.peek() && resolve(),
      ),
    );
  const type = (text: string) => ((filter.text.value = text), upToDate());
  return { session, change, shown, type, upToDate };
}

test('filters that follow one another find what each would alone', async () => {
  const { session, shown, type } = largeTree();
  for (const text of ['view:Ite', 'view:Item', 'view:ItemGroup', 'state:cou>0', 'state:none', 'state:count=0 Group']) {
    await type(text);
    expect(shown(), text).toEqual([...matchViews(parseFilter(text), session.page)]);
  }
});

test('a change of state is followed between tasks, and a change of shape at once', async () => {
  const { change, shown, type, upToDate } = largeTree();
  await type('state:count>0');
  change({ cells: [count(9, 1)] });
  change({ cells: [count(7, 0)] });
  expect(shown()).toEqual([7]);
  await upToDate();
  expect(shown()).toEqual([9]);
  change({ cells: [count(3, 1)] });
  change({ views: [item(SIZE + 1)], cells: [count(SIZE + 1, 1)] });
  expect(shown()).toEqual([3, 9, SIZE + 1]);
});
