import { expect, test } from 'vitest';
import { eventMatcher } from './events.ts';
import { shopHistory } from './fixtures/shop.ts';
import { parseFilter } from './parse.ts';

test.each([
  ['cart', 'Cart, POST /cart'],
  ['kind:request "/cart"', 'POST /cart'],
  [String.raw`"click \"add"`, 'click "Add"'],
  ['view:Cart', 'click "Add", count, Cart, POST /cart, Scheme'],
  ['view:Toast', 'hide'],
  ['under:Sidebar', 'hide'],
  ['under:Cart', 'Badge, font, place'],
  ['env:Scheme', 'Scheme'],
  ['env:Scheme=sepia', ''],
  ['env:/./', 'Scheme, font'],
  ['provides:/./', 'Scheme'],
  ['reads:Scheme', 'Badge'],
  ['reads:Scheme=light', 'Badge'],
  ['reads:Scheme=dark', ''],
  ['state:count>3', 'count'],
  ['state:count<4', ''],
  ['state:open=true', 'state'],
  ['state:discount', ''],
  ['state:state.discount', ''],
  ['kind:class', 'state'],
  ['kind:context', 'Scheme'],
  ['kind:cleanup', 'hide'],
  ['kind:/input|request/', 'click "Add", POST /cart'],
  ['is:changed', 'count, state, Scheme, font'],
  ['is:overridden', 'font'],
  ['is:library', 'place'],
])('%s finds the events "%s"', (text, found) => {
  const history = shopHistory();
  const events = history.events().filter(eventMatcher(parseFilter(text), history));
  expect(events.map(({ name }) => name).join(', ')).toBe(found);
});
