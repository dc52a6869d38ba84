import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Roster } from './roster.ts';

test('it lists and finds what a set would, whatever comes and goes', () => {
  const moves = fc.array(fc.tuple(fc.constantFrom('add', 'delete', 'get'), fc.nat(7)), { maxLength: 200, size: 'max' });
  fc.assert(
    fc.property(moves, (all) => {
      const members = Array.from({ length: 8 }, (_, id) => ({ id, position: 0 }));
      const roster = new Roster();
      const set = new Set();
      for (const [move, id] of all) {
        const member = members[id];
        if (move === 'get') expect(roster.get(id)).toBe(set.has(member) ? member : undefined);
        else if (move === 'delete' || !set.has(member)) for (const each of [roster, set]) each[move](member);
      }
      expect(roster.list()).toEqual([...set]);
    }),
    { seed: 1 },
  );
});
