import type { Notice } from '../../core/protocol/messages.ts';
import type { Adapter } from '../adapters/contract.ts';

/** For a step that the journal no longer holds. */
export function thinnedNotice(adapters: readonly Adapter[]): Notice {
  const instead = adapters.some(({ control }) => control)
    ? 'The app has rendered the recorded state instead.'
    : 'Only a development build could render the recorded state instead.';
  return { topic: 'travel', text: `How the page looked at this step was dropped at the history's limit. ${instead}` };
}
