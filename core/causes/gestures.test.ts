import { expect, test } from 'vitest';
import { Script } from '../recording/fixtures/script.ts';
import { gesturesOf, stepsOf } from './gestures.ts';

const summaryOf = (script: Script) =>
  gesturesOf(script.commit().history).map(({ type, lead, count }) => `${type} ×${count}: ${lead.name}`);

test('a press is one gesture with its click, and its steps leave out what came between', () => {
  const script = new Script({ n: 0 });
  script.set('n', 1, { cause: script.input('mousedown', { name: 'Add', act: 1 }) });
  script.commit().event('request', 'receive ping');
  script.commit().set('n', 2, { cause: script.input('click', { name: 'Add', act: 1 }) });
  script.commit().set('n', 3, { cause: script.input('click', { name: 'Add', act: 2 }) });
  expect(summaryOf(script)).toEqual(['press ×1: click "Add"', 'other ×1: receive ping', 'press ×1: click "Add"']);
  expect(gesturesOf(script.history).map(stepsOf)).toEqual([[2, 4], [3], [5]]);
});

test('a menu that opens on the press is named after its button, wherever the click lands', () => {
  const script = new Script({ open: false });
  script.set('open', true, { cause: script.input('pointerdown', { name: 'Sort', act: 1 }) });
  script.input('click', { name: 'html', role: '', act: 1 });
  expect(summaryOf(script)).toEqual(['press ×1: pointerdown "Sort"']);
});

test('two clicks are one gesture only if the app listens for a double click', () => {
  const script = new Script({ editing: false });
  for (const act of [1, 2]) script.input('click', { name: 'Add', act });
  script.input('dblclick', { name: 'Add', act: 2 });
  for (const act of [3, 4]) script.input('click', { name: 'Cell', act });
  script.set('editing', true, { cause: script.input('dblclick', { name: 'Cell', act: 4 }) });
  expect(summaryOf(script)).toEqual(['press ×1: click "Add"', 'press ×1: click "Add"', 'press ×2: dblclick "Cell"']);
});

test('a run of typing ends at a command key and at another field', () => {
  const script = new Script();
  let act = 0;
  const press = (name: string, key: string) => {
    script.input('keydown', { name, role: 'textbox', key, act: ++act });
    if (key.length === 1) script.input('input', { name, role: 'textbox', value: key, act });
  };
  for (const key of ['G', 'r', 'Backspace', 'a', 'Escape', 'c']) press('Name', key);
  press('City', 'O');
  expect(summaryOf(script)).toEqual([
    'typing ×4: input "Name"',
    'key ×1: keydown "Name"',
    'typing ×1: input "Name"',
    'typing ×1: input "City"',
  ]);
});

test("a drag keeps its frames, and a click's animation has a row of its own", () => {
  const script = new Script({ x: 0 });
  const animate = (cause: number) => {
    for (let x = 1; x <= 5; x++)
      script.commit().set('x', x, { cause: script.event('effect', 'frame', { tag: 'timer', cause }) });
  };
  animate(script.input('pointermove', { name: 'Lane', dragged: '"Card"', act: 1 }));
  script.input('pointerup', { name: 'Lane', dragged: '"Card"', act: 1 });
  animate(script.input('click', { name: 'Slide', act: 2 }));
  expect(summaryOf(script)).toEqual(['drag ×1: pointermove "Lane"', 'press ×1: click "Slide"', 'repeat ×4: frame']);
});

test('a system value has a row only if something came of its change', () => {
  const script = new Script();
  script.event('environment', 'visibility', { tag: 'system' });
  script.commit().event('render', 'Logo', { cause: script.event('environment', 'colorScheme', { tag: 'system' }) });
  expect(summaryOf(script)).toEqual(['other ×1: colorScheme']);
});
