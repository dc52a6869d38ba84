import { expect, test } from 'vitest';
import { Script } from '../../core/recording/fixtures/script.ts';
import { gestureRows, indexAtStep, keysAbove } from './rows.ts';

function typingOverAnimation() {
  const script = new Script({ text: '', left: 0 });
  for (const value of ['t', 'te', 'tea', 'teas']) {
    script.set('text', value, { cause: script.input('input', { name: 'Item', value }) });
    script.commit().set('left', value.length, { cause: script.event('effect', 'frame', { tag: 'timer' }) });
    script.commit();
  }
  script.input('change', { name: 'Item' });
  for (let i = 0; i < 3; i++) script.input('click', { name: 'Add' });
  return { id: 0, history: script.commit().history };
}

test('typing over an animation is two rows, and clicks stay apart', () => {
  const rows = gestureRows(typingOverAnimation(), new Set());
  expect(rows.map((row) => row.gesture?.count ?? row.event?.tag ?? row.type)).toEqual([
    'start',
    4,
    4,
    'click',
    'click',
    'click',
  ]);
});

test('opening the rows above an event gives it a row, and its step finds its chain', () => {
  const section = typingOverAnimation();
  const event = section.history.events().find(({ after }) => after === 'tea');
  const rows = gestureRows(section, new Set(keysAbove(section, event)));
  expect(rows.find((row) => row.event === event)).toMatchObject({ level: 3 });
  expect(rows[indexAtStep(rows, section, event.step)]).toMatchObject({ type: 'chain', id: event.cause });
});

test("a row shows its chain's last step before the user did something else", () => {
  const script = new Script({ shown: '' });
  const [slow, quick] = ['slow', 'quick'].map((name) => {
    const request = script.event('request', `GET /${name}`, { cause: script.input('click', { name }) });
    script.commit();
    return request;
  });
  script.set('shown', 'quick', { cause: quick });
  script.commit().set('shown', 'slow', { cause: slow });
  expect(gestureRows({ id: 0, history: script.commit().history }, new Set()).slice(1)).toMatchObject([
    { firstStep: 2, step: 2, lastStep: 5 },
    { firstStep: 3, step: 4, lastStep: 4 },
  ]);
});

test("with libraries folded, a chain needs a deliberate act or something of the app's", () => {
  const script = new Script({ ripples: 0, hovered: 0 });
  script.describe('ripples', { site: { origin: { url: 'node_modules/ui/index.js', library: true } } });
  for (const [tag, cell] of Object.entries({ mousedown: 'ripples', click: 'ripples', mouseover: 'hovered' }))
    script.set(cell, tag, { cause: script.input(tag, { name: 'Add' }) });
  const { history } = script.commit();
  const rows = gestureRows({ id: 0, history }, new Set(), true);
  expect(rows.slice(1).map(({ chain }) => chain.root.tag)).toEqual(['click', 'mouseover']);
});
