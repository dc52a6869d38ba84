import type { ReplayHost } from '../replay-contract.ts';
import type { Instance } from './instance.ts';

export let host: ReplayHost;

export function setHost(value: ReplayHost): void {
  host = value;
}

/** What is running. One for all copies of Preact, because signals and contexts belong to no copy. */
export const running = {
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
  /** An identity for the current replay: a new object each time that one ends. */
  replayRound: {},
};

export function force(write: () => void): void {
  const { forcing } = running;
  running.forcing = true;
  try {
    write();
  } finally {
    running.forcing = forcing;
  }
}

/** Whether a write made now must wait for the return to the present. */
export function mustWait(): boolean {
  return host.inPast && !running.working && !running.forcing;
}
