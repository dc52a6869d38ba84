import { readFile } from 'node:fs/promises';
import { expect, test } from 'vitest';
import { History } from '../history/history.ts';
import { revive } from '../value/revive.ts';
import { contentsOf } from './contents.ts';
import { Script, textOf } from './fixtures/script.ts';
import { openRecording } from './open.ts';
import { writeRecording } from './write.ts';

const loadOf = (state, head, passwords = []) => ({
  head,
  contents: contentsOf(state ? new Script(state).history : new History()),
  status: { url: head.url, frameworks: [], notices: [] },
  secrets: { passwords, credentials: [] },
});
const stateOf = ({ history }) => [...history.head.cells.values()].map(({ value }) => revive(value));

const HEADS = [
  { url: 'http://localhost/login', reachedBy: 'typed', startedAt: 5, missing: ['Two loads before it were dropped.'] },
  { url: 'https://sso.example/', reachedBy: 'link', ledBy: { event: 3, text: 'click "Sign in"' } },
  { url: 'http://localhost/', reachedBy: 'form', method: 'POST', redirectedFrom: ['https://sso.example/check'] },
  { url: 'http://localhost/gone', reachedBy: 'traverse', by: -1, status: 404 },
];
const STATES = [{ page: 'login' }, null, { page: 'home' }, null];
const FILE = await writeRecording(HEADS.map((head, i) => loadOf(STATES[i], head)));

test('a file keeps its loads in order, and stands for the last that had an app', async () => {
  const recording = await openRecording(FILE);
  expect(recording.loads.map(({ head }) => head)).toEqual(HEADS);
  expect(recording.loads.map(stateOf)).toEqual([['login'], [], ['home'], []]);
  expect([recording.main, recording.url, stateOf(recording)]).toEqual([2, 'http://localhost/', ['home']]);
});

test('a file in which no load had an app stands for its last', async () => {
  const recording = await openRecording(await writeRecording(HEADS.map((head) => loadOf(null, head))));
  expect(recording.main).toBe(3);
});

test('a fault names the load that it is in', async () => {
  const file = JSON.parse(textOf(FILE));
  file.loadsBefore[1].history = 7;
  await expect(openRecording(Buffer.from(JSON.stringify(file)))).rejects.toThrow('in page load 2, the history must');
});

test('what is typed, named or in an address in one load is masked in those before and after it', async () => {
  const [typed, named, code] = ['correct-horse-9', 'q8Zr41LmXw07TbNv', 'Hq72kd91LxPw04ZmVb38'];
  const head = { url: 'http://localhost/', reachedBy: 'link' };
  const echo = loadOf({ note: `${typed} ${named} ${code}` }, { ...head, ledBy: { text: `click "${named}"` } });
  const knows = loadOf({ user: { apiKey: named } }, { ...head, redirectedFrom: [`${head.url}?token=${code}`] }, [
    typed,
  ]);
  const file = await writeRecording([echo, knows, echo]);
  for (const secret of [typed, named, code]) expect(textOf(file)).not.toContain(secret);
  expect(stateOf((await openRecording(file)).loads[0])).toEqual(['[masked] [masked] [masked]']);
});

test.each([1, 2, 3])('a file of version %i opens whole, as one load', async (version) => {
  const bytes = await readFile(new URL(`fixtures/version-${version}.strata`, import.meta.url));
  const { url, history, pictures = [], tape } = JSON.parse(textOf(bytes));
  const { loads } = await openRecording(bytes);
  expect(loads).toHaveLength(1);
  expect(loads[0]).toMatchObject({ url, head: { url: tape?.start.url ?? url, reachedBy: 'unknown' } });
  expect(loads[0].history.events()).toHaveLength(history.steps.flatMap(({ events = [] }) => events).length);
  expect(loads[0].pictures).toHaveLength(pictures.length);
  // Version 3 also kept a copy of the page's text on the tape. That is now read from the picture, which has it all.
  for (const { check } of tape ? [...tape.cues, tape.end] : []) delete check?.text;
  expect(loads[0].tape).toEqual(tape ?? expect.stringContaining(`format version ${version}`));
});
