import { onEach, test } from '../contract/scene.ts';

export const REACTS = ['react18', 'react19'];

/** Declares tests of the scenes in apps/main.tsx. */
export function onReact(declare, frameworks = REACTS) {
  onEach((framework) => {
    test.use({ app: 'e2e/react/apps/main.tsx' });
    declare(framework);
  }, frameworks);
}

export async function mutations(strata, filter = '') {
  const events = await strata.events(`kind:mutation ${filter}`);
  return events.map(({ name, before, after }) => `${name}: ${JSON.stringify(before)} > ${JSON.stringify(after)}`);
}
