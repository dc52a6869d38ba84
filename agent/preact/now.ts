import type { Host } from '../adapter.ts';
import type { Instance } from './instance.ts';

export let host: Host;

export function setHost(value: Host): void {
  host = value;
}

/** What is running. One for all copies of Preact, because signals and contexts belong to no copy. */
export const now = {
  /** Its render function is running. */
  rendering: undefined as Instance | undefined,
  /** The innermost instance that has begun to render and whose children are not all diffed. */
  open: undefined as Instance | undefined,
  /** Preact is diffing or committing. */
  working: false,
  /** A hook of `options` is running, so signals and effects made now are @preact/signals' own. */
  inLibrary: false,
  /** The agent itself is writing, so nothing is held. */
  forcing: false,
  /** Replaced each time staging ends. */
  stagingRound: {},
};

export function force(write: () => void): void {
  const { forcing } = now;
  now.forcing = true;
  try {
    write();
  } finally {
    now.forcing = forcing;
  }
}

/** Whether a write made now must wait for the return to the present. */
export function mustWait(): boolean {
  return host.inPast && !now.working && !now.forcing;
}
