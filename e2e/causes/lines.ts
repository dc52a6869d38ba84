import { gesturesOf } from '../../core/causes/gestures.ts';
import { storyOf } from '../../core/causes/story.ts';
import { chainLine } from '../../core/text/chain-text.ts';
import type { Strata } from '../../integrations/playwright/index.ts';
import { SESSIONS } from '../../integrations/playwright/strata.ts';

/** The timeline's lines from the first input on, less their counts of renders and of what libraries did. */
export async function linesOf(strata: Strata) {
  await strata.events();
  const { history } = SESSIONS.get(strata)!.client;
  const first = history.events().find(({ kind }) => kind === 'input')?.id ?? Infinity;
  return gesturesOf(history)
    .filter(({ lead }) => lead.id >= first)
    .map((gesture) => chainLine(history, storyOf(gesture)).replace(/ ~?> [\d,]+ renders?| · .*/g, ''));
}
