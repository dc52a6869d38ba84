import fc from 'fast-check';
import { expect } from './scene.ts';

const ACTIONS = 16;
const JUMPS = 16;

const numbers = (length) => fc.array(fc.noBias(fc.nat(1_000)), { minLength: length, maxLength: length });

/** Uses the controls that `choices` pick among those on the page. Gives the markup after each, by step. */
async function interact({ page, strata, settle, markup }, choices) {
  const pages = new Map([[await settle(), await markup()]]);
  const controls = page.locator('button, input');
  for (const choice of choices) {
    const control = controls.nth(choice % (await controls.count()));
    if ((await control.getAttribute('type')) === 'text') await control.fill(`text ${choice}`);
    else await control.click({ force: true });
    await strata.step();
    pages.set(await settle(), await markup());
  }
  return pages;
}

async function jump({ strata, markup, takeLog }, pages, choices) {
  const steps = [...pages.keys()];
  await takeLog();
  for (const step of [...choices.map((choice) => steps[choice % steps.length]), steps[0], steps.at(-1)]) {
    await strata.travel(step);
    expect(await markup(), `step ${step}`).toBe(pages.get(step));
  }
  expect(await takeLog(), 'effects, reducers and requests').toEqual([]);
}

/** Random interactions, then random jumps: in the page's own history and, given a `file`, in a fresh page. */
export function checkRandomTravel({ open, scene, seed, file }) {
  const property = fc.asyncProperty(numbers(ACTIONS), numbers(JUMPS), async (actions, jumps) => {
    const original = await open(scene);
    const pages = await interact(original, actions);
    expect(new Set(pages.values()).size).toBeGreaterThan(ACTIONS / 2);
    if (file) await original.strata.save(file);
    const traveller = file ? await open(scene) : original;
    const present = await traveller.markup();
    const requests = [];
    traveller.page.on('request', (request) => request.url().includes('/api/') && requests.push(request.url()));
    if (file) await traveller.strata.load(file);
    await jump(traveller, pages, jumps);
    expect(requests).toEqual([]);
    await traveller.strata.resume();
    await traveller.settle();
    expect(await traveller.markup()).toBe(present);
  });
  return fc.assert(property, { seed, numRuns: Number(process.env.STRATA_TRAVEL_RUNS ?? 1), endOnFailure: true });
}
