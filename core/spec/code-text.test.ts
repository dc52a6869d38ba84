import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Script } from '../recording/fixtures/script.ts';
import { patternOf } from './code-text.ts';
import { specOf } from './fixtures/specs.ts';

test('recorded text reaches the test as that text, and never as code', async () => {
  const pieces = [
    "'",
    '"',
    '`',
    '\\',
    '${run()}',
    "');run();//",
    '\n',
    '\r',
    '\u2028',
    '\u202e',
    '*/',
    '\0',
    '\x1b[2J',
    '\ud800',
    '\ue901',
    '__proto__',
  ];
  const hostile = fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 4 }).map((parts) => parts.join(''));
  await fc.assert(
    fc.asyncProperty(hostile, async (text) => {
      const script = new Script({ [text]: 0 });
      script.view(1, 0, text, { cells: [1] });
      script.set(text, { [text]: text }, { cause: script.input('input', { role: text, name: text, value: text }) });
      const spec = specOf(script.commit());
      expect(spec).toMatch(/^[\n -~]*$/);

      const calls = [];
      const spy = new Proxy(
        {},
        { get: (_, name) => (name === 'then' ? undefined : (...args) => (calls.push([name, ...args]), spy)) },
      );
      let running = Promise.resolve();
      // oxlint-disable-next-line typescript/no-implied-eval -- Running the spec is the point.
      const load = new Function('test', 'expect', spec.slice(spec.indexOf('\n')));
      load(
        (_, body) => (running = body({ page: spy, strata: spy })),
        () => spy,
      );
      await running;
      expect(
        calls.slice(
          calls.findIndex(([name]) => name === 'getByRole'),
          -2,
        ),
      ).toEqual([
        ['getByRole', text, { name: text, exact: true }],
        ['fill', text],
        ['view', text],
        ['toHaveState', { [text]: { [text]: text } }],
      ]);
    }),
    { seed: 7, numRuns: 200 },
  );
});

test('a pattern takes its text as it is, on one line of plain characters', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), fc.string(), (wide, plain) => {
      const pattern = patternOf([wide + plain]);
      expect(pattern).toMatch(/^(\\.|[ -.0-[\]-~])*$/);
      expect(new RegExp(pattern).exec(wide + plain)?.[0]).toBe(wide + plain);
    }),
    { seed: 7 },
  );
});
