import { AGENT_GLOBAL } from '../../core/protocol/transport.ts';
import { attach } from '../../integrations/playwright/index.ts';
import { expect, test } from '../harness/test.ts';
import { expectRandomJumps, FIRST_SEED, GARDEN, grow } from './garden.ts';

test.use({ viewport: { width: 640, height: 452 } });

for (const [i, framework] of (['react19', 'preact11', 'react18', 'preact10'] as const).entries()) {
  test(`on ${framework}, random changes of every kind are undone and redone exactly`, async ({ page, serve }) => {
    const strata = await attach(page);
    await page.goto(await serve(GARDEN, { framework }));
    await expectRandomJumps(page, strata, FIRST_SEED + i);
  });
}

test('so they are in a browser that has no moveBefore', async ({ page, serve }) => {
  await page.addInitScript(() => {
    for (const { prototype } of [Element, Document, DocumentFragment]) delete prototype.moveBefore;
  });
  const strata = await attach(page);
  await page.goto(await serve(GARDEN, { framework: 'react19' }));
  await expectRandomJumps(page, strata, FIRST_SEED + 4);
});

/** Runs in the page. The journal, and what each node that it names is like now. */
function saveJournal(name) {
  const ids = new Map();
  const idOf = (target) => ids.get(target) ?? ids.set(target, ids.size).get(target);
  const root = idOf(document.getElementById('beds'));
  const changes = window[name].journal(idOf);
  const nodes = [];
  for (const [node, id] of ids) {
    const children = Array.from(node.childNodes ?? [], idOf);
    nodes[id] = { name: node.localName, text: node.data, '@class': node.getAttribute?.('class'), children };
  }
  return JSON.stringify({ root, nodes, changes });
}

test('the journal is data: written out as JSON, it leads back to each step with no page', async ({ page, serve }) => {
  const strata = await attach(page);
  await page.goto(await serve(GARDEN, { framework: 'react19' }));
  const outlines = new Map();
  const outlineInPage = () => {
    const print = (it) =>
      it.data ?? `<${it.localName} ${it.getAttribute('class')}>${[...it.childNodes].map(print).join('')}</>`;
    return print(document.getElementById('beds'));
  };
  for (const seed of [1, 2])
    await grow(page, strata, seed, async (step) => outlines.set(step, await page.evaluate(outlineInPage)));
  // The garden selects nothing while a modal dialog is open, which one of its two nearly always is.
  await page.evaluate(() => {
    for (const dialog of document.querySelectorAll('dialog')) dialog.close();
    window.change([[window.kinds.indexOf('select'), 0, 0]]);
  });
  await strata.step();

  const { root, nodes, changes } = JSON.parse(await page.evaluate(saveJournal, AGENT_GLOBAL));
  const fields = changes.flatMap(({ values }) => values.map(({ field }) => field));
  const kinds = 'text @class value checked chosen animations sheet disabled adopted scroll selection layers focus';
  expect(kinds.split(' ').filter((kind) => !fields.includes(kind))).toEqual([]);
  expect(changes.flatMap(({ splices }) => splices.flatMap(({ removed }) => removed))).toContainEqual(
    expect.stringMatching(/^\.c\d \{/),
  );

  const print = (id) =>
    nodes[id].text ?? `<${nodes[id].name} ${nodes[id]['@class']}>${nodes[id].children.map(print).join('')}</>`;
  for (const [step, outline] of [...outlines].toReversed()) {
    while (changes.at(-1).step > step) {
      const { values, moves } = changes.pop();
      for (const { target, field, before } of values) nodes[target.ref][field] = before;
      for (const { node, parent, next } of moves.toReversed()) {
        for (const it of nodes) it.children = it.children.filter((id) => id !== node.ref);
        const siblings = parent && nodes[parent.ref].children;
        siblings?.splice(next ? siblings.indexOf(next.ref) : siblings.length, 0, node.ref);
      }
    }
    expect(print(root), `step ${step}`).toBe(outline);
  }
});
