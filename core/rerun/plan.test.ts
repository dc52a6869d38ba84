import { expect, test } from 'vitest';
import { History } from '../history/history.ts';
import { unknownHead } from '../recording/page-load.ts';
import { tapeOf } from '../tape/fixtures/tapes.ts';
import { rerunAdvice } from './rerun-command.ts';
import { planLoads } from './plan-loads.ts';
import { likesOf } from './request-rules.ts';

const history = new History({ number: 9, views: [], cells: [], keys: [] });
const plan = (tape, options = {}) =>
  planLoads({ loads: [{ head: unknownHead('', tape), history, tape }], main: 0 }, options).loads[0].plan;
const startingAt = (url) => tapeOf([], { start: { ...tapeOf([]).start, url } });

test.each([
  ['http://localhost:1/a?b#c', undefined, 'http://localhost:1/a?b#c'],
  ['https://shop.example/a?b#c', 'http://localhost:2', 'http://localhost:2/a?b#c'],
  ['https://shop.example//other.example/', 'http://localhost:2', 'http://localhost:2//other.example/'],
  ['http://localhost:1/a', 'https://staging.example/b', 'https://staging.example/b'],
])('a recording from %s, given %s, opens %s', (recorded, url, opened) => {
  expect(plan(startingAt(recorded), { url }).tape.start.url).toBe(opened);
});

test.each([
  'http://shop.example/',
  'http://localhost.shop.example/',
  'http://localhost@shop.example/',
  'file://localhost/a',
  'javascript:1',
])('a recording from %s needs an address', (url) => expect(() => plan(startingAt(url))).toThrow('not on this machine'));

test('`to` plays the cues that led to that step, and a tape that was stopped says how far it goes', () => {
  const cues = [1, 1, 3, 5].map((step) => ({ type: 'leave', step }));
  expect([0, 2, 3, 4, 9].map((to) => plan(tapeOf(cues), { to }).length)).toEqual([0, 2, 2, 3, 4]);
  const stopped = tapeOf(cues, { stopped: 'the recording was paused', end: { time: 0, step: 6, check: {} } });
  expect(() => plan(stopped)).toThrow('its inputs end at step 6, because the recording was paused');
  expect(plan(stopped, { to: 6 }).length).toBe(4);
});

test('options of the wrong kind are named', () => {
  expect(() => plan(tapeOf([]), { network: true })).toThrow("network is true, but must be 'recorded' or 'live'");
  expect(() => plan(tapeOf([]), { secrets: { Password: undefined } })).toThrow('"Password" is undefined');
  expect(() => plan(tapeOf([]), { to: 1.5 })).toThrow('There is no step 1.5');
});

test("a field's name cannot steer the shell, and still finds its secret", () => {
  const tape = tapeOf([{ type: 'secret', target: 0, name: 'Pass; $(rm) word', typed: true }]);
  expect(rerunAdvice('a.strata', tape).command).toBe('npx strata rerun a.strata --secret Pass-rm-word=VALUE');
  expect(rerunAdvice('a.strata', tape).remarks).toContain('For VALUE, give what was masked.');
  expect(plan(tape, { secrets: { 'Pass-rm-word': 'x' } }).length).toBe(1);
});

test('a request finds its like by address, then by body, or else by an address that is nearly the same', () => {
  const request = (line, sent?) => ({
    via: 'fetch',
    method: line.split(' ')[0],
    url: `http://localhost:1${line.split(' ')[1]}`,
    sent,
  });
  const recorded = [
    request('GET /a?x=1&y=2&_=1700000000001'),
    request('GET /a?x=2'),
    request('PUT /n/a3bb189e-8bf9-3888-9912-ace4e6543002'),
    request('POST /graphql', '{"operationName":"Cart","variables":1}'),
    request('POST /graphql', '{"operationName":"User"}'),
    request('POST /graphql', '{"operationName":"Cart","variables":2}'),
  ];
  const likes = (...args) => likesOf(request(...args), recorded, true);
  expect(likesOf(request('GET /a?y=2&x=1&_=1800000000002'), recorded)).toEqual([]);
  expect(likes('GET /a?y=2&x=1&_=1800000000002')).toEqual([0]);
  expect(likes('PUT /n/0f8fad5b-d9cb-469f-a165-70867728950e')).toEqual([2]);
  expect(likes('POST /graphql', '{"operationName":"Cart","variables":2}')).toEqual([5, 3]);
  expect([likes('POST /a?x=2'), likes('GET /a?x=3'), likes('POST /graphql', '{"operationName":"Delete"}')]).toEqual([
    [],
    [],
    [],
  ]);
});

test('the advice asks for the masked input of earlier loads, but not of another host', () => {
  const asking = (name, url = tapeOf([]).start.url) => ({ ...startingAt(url), cues: [{ type: 'secret', name }] });
  const earlier = [asking('Password'), asking('Code', 'https://sso.example/')];
  expect(rerunAdvice('a.strata', tapeOf([]), earlier).command).toBe(
    'npx strata rerun a.strata --secret Password=VALUE',
  );
});
