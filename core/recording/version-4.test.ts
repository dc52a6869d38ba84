import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { planLoads } from '../rerun/plan-loads.ts';
import { writeSpec } from '../spec/write-spec.ts';
import { openRecording } from './open.ts';
import { hadApp, reachedText } from './page-load.ts';

// A user signs in with a form, accepts terms, draws on a canvas, saves, gets a 500 and a reload, and opens a page with
// no app. Never replace this file: users have ones like it.
const recording = await openRecording(await readFile(new URL('fixtures/version-4.strata', import.meta.url)));
const { origin } = new URL(recording.url);

test('a version 4 file has its page loads, and how each was reached', () => {
  expect(recording.main).toBe(3);
  expect(recording.loads.map(({ head, history }) => [head.url, reachedText(head), hadApp(history)])).toEqual([
    [`${origin}/`, 'opened', true],
    [`${origin}/terms`, `by a form, after click "Sign in", redirected from POST ${origin}/api/session`, true],
    [`${origin}/home`, 'by a script, after click "Accept"', true],
    [`${origin}/home`, 'reloaded, after click "Save"', true],
    [`${origin}/help`, 'by a link, after click "Help"', false],
  ]);
});

test('an earlier load has its last events, its responses and its canvas', () => {
  const { history, tape, pictures } = recording.loads[2];
  expect(history.events().at(-1)).toMatchObject({ name: 'POST /api/save', status: '500' });
  expect(tape.exchanges[0].body.data).toBe('{"name":"Ada"}');
  expect(JSON.stringify(pictures)).toMatch(/"pixels":\{"image":\{"url":"asset:0"/);
  expect(JSON.stringify(pictures[0].assets)).toContain('image/webp');
});

test('its loads can be rerun, and become a test', () => {
  const { loads } = planLoads(recording, { secrets: { Password: 'any' } });
  expect(loads.map(({ openBy }) => openBy)).toEqual(['address', 'address', 'address', 'reload']);
  const spec = writeSpec(recording, { from: 1, to: recording.history.last });
  expect(spec.match(/(?<=', \{ name: ')[^']+|(?<=pathname === ')[^']+|await load\d/g)).toEqual([
    'Name',
    'Sign in',
    '/terms',
    'Accept',
    '/home',
    'Save',
    'await load4',
    'Help',
    '/help',
  ]);
});
