import type { Site } from '../../core/history/model.ts';
import { AGENT_NAME, ownerOf } from '../../core/source/ownership.ts';
import { parseStack } from '../../core/source/stack.ts';
import { CALLER_FRAMES, callerOf } from '../../core/tape/callers.ts';
import { captureSite } from '../page/site.ts';
import { hashOfScript } from '../page/stack-text.ts';

/** The most frames that the agent's patches put between the app and whoever gives a value. */
const OWN_FRAMES = 5;
const MAX_KNOWN = 5_000;
const known = new Map<string, string>();

export function captureCaller(above: (...args: never[]) => unknown): Site {
  return captureSite(above, OWN_FRAMES + CALLER_FRAMES);
}

/** Whether the few frames that were taken are all of packages. */
export function isInsideLibrary({ stack = '' }: Site): boolean {
  return parseStack(stack).every(({ url }) => ownerOf(url) !== 'app');
}

/** Empty if no script of the page is calling, but only the agent or a test runner. */
export function callerAt({ stack = '' }: Site): string {
  if (known.has(stack)) return known.get(stack)!;
  const all = parseStack(stack);
  const frames = all.slice(all.findIndex(({ url }) => url !== AGENT_NAME) >>> 0);
  // Below the agent's wrapper of a callback, a rerun has other frames.
  const end = frames.findIndex(({ url }) => url === AGENT_NAME) >>> 0;
  const caller = callerOf(frames.slice(0, end).map((it) => ({ ...it, hash: it.hash ?? hashOfScript(it.url) })));
  if (known.size >= MAX_KNOWN) known.clear();
  known.set(stack, caller);
  return caller;
}
