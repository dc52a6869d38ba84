import { expect, test } from 'vitest';
import { shortLine } from './short-line.ts';

const phrase = (kind, text, more = {}) => ({ text, count: 1, event: { kind }, ...more });
const actions = Array.from({ length: 30 }, (_, i) => phrase('action', `drafts/fieldCleared(${i})`));

test('a long line keeps its input, requests and errors in their order, and counts the rest', () => {
  const line = shortLine([
    phrase('input', 'click "Save"'),
    ...actions,
    phrase('request', `POST /api/${'posts/'.repeat(40)} 500`),
    phrase('error', 'TypeError: no id'),
  ]).map(({ text }) => text);
  expect(line).toEqual([
    'click "Save"',
    'drafts/fieldCleared(0)',
    expect.stringMatching(/^POST \/api.{40,52} 500$/),
    'TypeError: no id',
    '29 more',
  ]);
});

test('a link that passes over an inferred one is inferred', () => {
  const guessed = phrase('effect', 'effect saveDraftAfterPause', { inferred: true });
  const line = shortLine([phrase('input', 'click "Save"'), ...actions, guessed, phrase('request', 'GET /api/posts')]);
  expect(line.map(({ text }) => text)).not.toContain(guessed.text);
  expect(line.at(-2)).toMatchObject({ text: 'GET /api/posts', inferred: true });
});
