import { expect, test } from 'vitest';
import { Script } from '../recording/fixtures/script.ts';
import { checksOf, press, specOfTape } from './fixtures/specs.ts';

const textsOf = (spec) => checksOf(spec).map((it) => it.replace("await expect(page.locator('body')).", ''));
const threeSteps = () => new Script().commit().commit();

test('each gesture is checked for the text that it brought, or else for one that it took away', () => {
  const pages = [[], ['Cart'], ['Cart', 'Jam', 'Saved'], ['Cart', '', 'Saved']];
  const spec = specOfTape([...press(0, { step: 1 }), ...press(0, { step: 2 })], {}, threeSteps(), pages);
  expect(textsOf(spec)).toEqual(["toContainText('Jam');", "toContainText('Saved');", "not.toContainText('Jam');"]);
});

test('a text that the page had already is taken with what stands around it', () => {
  const spec = specOfTape(press(0, { step: 1 }), {}, threeSteps(), [[], ['Left: ', '12'], ['Left: ', '2']]);
  expect(textsOf(spec)).toEqual(["toContainText('Left: 2');"]);
});

test('of the rows that scrolling brought, only the middle one is checked', () => {
  const script = new Script();
  script.input('scroll', { name: 'List' });
  const cues = [{ type: 'key', target: 0, key: 'PageDown', step: 1 }];
  const spec = specOfTape(cues, {}, script.commit(), [[], ['Row 1'], ['Row 7', 'Row 8', 'Row 9']]);
  expect(textsOf(spec)).toEqual(["toContainText('Row 8');"]);
});

test.each([
  ['a repeating timer', (script) => script.event('effect', 'interval', { tag: 'timer' })],
  ['a passing pointer', (script) => script.input('pointerover', { name: 'Help' })],
])('what %s brought is not checked', (_, happen) => {
  const script = new Script().commit();
  happen(script);
  const spec = specOfTape(press(0, { step: 1 }), {}, script.commit(), [[], [], ['Saved'], ['Saved', 'Later']]);
  expect(textsOf(spec)).toEqual(["toContainText('Saved');"]);
});

test('nor is a text that the gesture itself replaced after the user had gone on', () => {
  const script = new Script();
  const click = script.input('click', { name: 'Load' });
  script.commit().event('effect', 'timeout', { tag: 'timer', cause: click });
  const cues = [...press(0, { step: 1 }), { type: 'key', target: 0, key: 'Tab', step: 2 }];
  const spec = specOfTape(cues, {}, script.commit(), [[], [], ['Orders', 'Loading'], ['Orders', '']]);
  expect(textsOf(spec.slice(0, spec.indexOf(".press('Tab')")))).toEqual(["toContainText('Orders');"]);
});

test('with a request still out, only what an earlier answer brought is checked', () => {
  const script = new Script();
  const cause = script.input('click', { name: 'Save' });
  script.event('request', 'POST /notes', { tag: 'fetch', cause, time: -2, duration: 1 });
  script.commit().commit().event('request', 'GET /notes', { tag: 'fetch', cause });
  const cues = [...press(0, { step: 1 }), { type: 'key', target: 0, key: 'Escape', step: 4 }];
  const pages = [[], [], ['Saving'], ['Saving', 'Created'], ['Saving', 'Created', 'Loading'], ['', '', '']];
  const spec = specOfTape(cues, {}, script.commit().commit(), pages);
  const texts = textsOf(spec.slice(0, spec.indexOf(".press('Escape')"))).filter((it) => it.includes('ContainText'));
  expect(texts).toEqual(["toContainText('Created');"]);
});
