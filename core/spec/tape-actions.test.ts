import { expect, test } from 'vitest';
import { targetOf } from '../tape/fixtures/tapes.ts';
import { bodyOf, press, specOfTape } from './fixtures/specs.ts';

test('one of several elements with a test id is told apart, and a list that grew is scrolled until it has', () => {
  const button = { x: 0, y: 0, button: 0, clicks: 1 };
  const turn = (top) => [
    { type: 'wheel', deltaX: 0, deltaY: 300 },
    { type: 'scroll', left: 0, top },
  ];
  const cues = [
    { type: 'down', target: 0, ...button },
    { type: 'up', ...button },
    ...turn(300),
    { type: 'end', exchange: 0 },
    ...turn(600),
  ];
  const spec = specOfTape(cues, { targets: [targetOf({ tag: 'div', role: '', testId: 'card', testIdNth: 1 })] });
  expect(spec).toContain("page.getByTestId('card').nth(1).click(");
  expect(spec).toContain('(it.scrollTo(0, 600), it.scrollTop))).toBeCloseTo(600, -2)');
});

test('an undo in an editor comes with a warning', () => {
  const undo = { type: 'key', target: 0, key: 'z', modifiers: ['Control'] };
  const spec = specOfTape([undo], { targets: [targetOf({ takesText: 'editor' })] });
  expect(spec).toMatch(/\/\/ An editor may undo .*\n.*press\('ControlOrMeta\+z'\)/);
});

test('a native drop keeps its place on the row', () => {
  const button = { button: 0, clicks: 1 };
  const cues = [
    { type: 'down', target: 0, x: 5, y: 5, ...button },
    { type: 'up', target: 1, x: 100, y: 18, ...button },
  ];
  const spec = specOfTape(cues, { targets: ['Song', 'Tax'].map((name) => targetOf({ role: 'treeitem', name })) });
  expect(spec).toContain("'Tax', exact: true }), { targetPosition: { x: 100, y: 18 } });");
});

test("a date is filled in whole, and a click keeps to the date's part that it was on", () => {
  const typed = '03041990'.split('').map((key, i) => ({
    type: 'key',
    target: 0,
    key,
    value: i < 7 ? undefined : '1990-03-04',
  }));
  const targets = [targetOf({ name: 'Born', takesText: 'field', hasParts: true })];
  expect(bodyOf(specOfTape([...press(0, { x: 10 }), ...typed], { targets })).slice(-2)).toEqual([
    expect.stringContaining('.click({ position: { x: 10, y: 10 } })'),
    expect.stringContaining(".fill('1990-03-04')"),
  ]);
});

test.each([
  ['keeps its text', 'boks', [".fill('boks')"]],
  [
    'is emptied as it is typed into',
    's',
    [".pressSequentially('boo')", ".press('Backspace')", ".pressSequentially('ks')"],
  ],
])('typing with a correction, in a field that %s', (_, value, lines) => {
  const keys = ['b', 'o', 'o', 'Backspace', 'k', 's'];
  const typed = keys.map((key) => ({ type: 'key', target: 0, key, value: key === 's' ? value : undefined }));
  const body = bodyOf(specOfTape(typed, { targets: [targetOf({ name: 'Query', takesText: 'field' })] }));
  expect(body.slice(-lines.length)).toEqual(lines.map((it) => expect.stringContaining(it)));
});

test('each text that a masked field was given has a variable of its own', () => {
  const typed = (name, variant) => ({ type: 'secret', target: 0, name, typed: true, variant });
  const cues = [typed('Password'), typed('Password', 1), typed('Password'), typed('Пароль'), typed('Код')];
  expect(specOfTape(cues).match(/TEST_\w+/g)).toEqual([
    'TEST_PASSWORD',
    'TEST_PASSWORD_2',
    'TEST_PASSWORD',
    'TEST_SECRET',
    'TEST_SECRET_2',
  ]);
});
