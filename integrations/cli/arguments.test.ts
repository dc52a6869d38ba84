import { expect, test } from 'vitest';
import { parseArguments, UsageError } from './arguments.ts';

const parse = (line) => parseArguments(line.split(' ').filter(Boolean));

test('names lead down to a view, and --nth and --key apply to the last', () => {
  expect(parse('env f List Item --nth -1 --key a').query).toEqual([
    { name: 'List' },
    { name: 'Item', nth: -1, key: 'a' },
  ]);
});

test('a filter may begin with a minus', () => {
  expect(parse('tree --filter -is:library f').filter.terms).toMatchObject([{ negated: true, flag: 'library' }]);
});

test('--live stands in place of the file', () => {
  expect(parse('env --live List')).toMatchObject({ file: undefined, query: [{ name: 'List' }] });
  expect(parse('explain --live Cart total').question).toMatchObject({ view: 'Cart', text: 'total' });
  expect(parse('explain f NaN')).toMatchObject({ file: 'f', question: { view: undefined, text: 'NaN' } });
});

test.each([
  ['', /^Name a command: view, tree, env, .*, mcp, skill, extension\.$/],
  ['evnts f', 'There is no command "evnts". The commands are: events, '],
  ['tree', 'Name a recording: strata tree FILE'],
  ['tree a b', '"b" is one argument too many for "tree".'],
  ['tree f --colour', "Unknown option '--colour'."],
  ['tree f --filter', 'argument missing'],
  ['tree f --port 1', '--port is not an option of "tree".'],
  ['tree f --at 1.5', '--at takes a whole number, not "1.5".'],
  ['view f --port 70000', '--port goes up to 65535.'],
  ['rerun f --to x', '--to takes a whole number'],
  ['rerun f --network on', '--network takes "recorded" or "live", not "on".'],
  ['rerun f --secret hunter2', /^--secret takes NAME=VALUE\.$/],
  ['tree f --live', '"f" is one argument too many for "tree".'],
  ['tree f --tab 1a2b', '--tab goes with --live.'],
  ['inspect --live', 'Name a view'],
  ['find --live', 'Give the text to look for'],
  ['tree f --page 1 --json', 'does not go with --json'],
  ['env f --nth 0', '--nth and --key choose among views with one name'],
])('"%s" is refused', (line, message) => {
  expect(() => parse(line)).toThrow(UsageError);
  expect(() => parse(line)).toThrow(message);
});
