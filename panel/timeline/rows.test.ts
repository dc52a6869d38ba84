import { expect, test } from 'vitest';
import { Script } from '../../core/recording/fixtures/script.ts';
import { chainRows, indexAtStep, keysAbove } from './rows.ts';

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
  const rows = chainRows(typingOverAnimation(), new Set());
  expect(rows.map((row) => row.chains?.length ?? row.event?.tag ?? row.type)).toEqual([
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
  const rows = chainRows(section, new Set(keysAbove(section, event)));
  expect(rows.find((row) => row.event === event)).toMatchObject({ level: 3 });
  expect(rows[indexAtStep(rows, section, event.step)]).toMatchObject({ type: 'chain', id: event.cause });
});
