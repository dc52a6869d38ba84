import { expect, test } from 'vitest';
import { shopHistory, step, view } from './fixtures/shop.ts';
import { suggest } from './suggest.ts';

const at = (marked, tree = shopHistory().head) => suggest(marked.replace('|', ''), marked.indexOf('|'), tree);

test.each([
  ['|', 'view: under: env: reads: provides: state: prop: kind: is:'],
  ['s|', 'state:'],
  ['car|', ''],
  ['view:cart|', ''],
  ['state:count>|', ''],
  ['-under:ca|', '-under:Cart -under:CartItem'],
  ['env:sch|', 'env:Scheme env:colorScheme'],
  ['provides:|', 'provides:Scheme provides:User'],
  ['env:scheme=|', 'env:scheme=dark env:scheme=light env:scheme=plain'],
  ['state:cou|', 'state:count state:discount'],
  ['kind:mut|', 'kind:mutation'],
  ['is:changed|', ''],
  ['nothing:|', ''],
])('at %s the suggestions are "%s"', (marked, labels) => {
  expect(
    at(marked)
      .map(({ label }) => label)
      .join(' '),
  ).toBe(labels);
});

test('accepting one replaces only the term at the caret', () => {
  expect(at('"a b" view:Si|x kind:render')).toMatchObject([{ text: '"a b" view:Sidebar kind:render', caret: 18 }]);
});

test('a name with a space is offered in quotes', () => {
  const history = shopHistory();
  history.append(step(4, { views: [view(20, 0, 'Sign in')] }));
  expect(at('view:"sign |', history.head).map(({ text }) => text)).toEqual(['view:"Sign in"']);
});
