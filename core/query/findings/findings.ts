import type { Reading } from '../../client/reading.ts';
import type { History } from '../../history/history.ts';
import type { EventRecord } from '../../history/model.ts';
import { sourceText } from '../../history/position.ts';
import { notableEvents } from '../../history/step-index.ts';
import { plainText } from '../../text/parts.ts';
import { findContextFaults } from './contexts.ts';
import { findErrors, isError } from './errors.ts';
import type { Finder, Finding } from './finding.ts';
import { findHydrationMismatches } from './hydration.ts';
import { findChangesInPlace } from './in-place.ts';
import { findLoops } from './loops.ts';
import { findRaces } from './races.ts';
import { findStaleFunctions } from './stale.ts';

/** The gravest first. A false finding costs more than a missed one, so each says nothing where it cannot tell. */
const FINDERS: readonly Finder[] = [
  findErrors,
  findLoops,
  findRaces,
  findStaleFunctions,
  findChangesInPlace,
  findHydrationMismatches,
  findContextFaults,
];

/** A finding as Playwright and `--json` give it. */
export interface StrataFinding {
  kind: Finding['kind'];
  /** What happened, and the remedy. */
  message: string;
  remedy: string;
  /** A view's name. */
  view: string | null;
  /** `file:line`. */
  source: string | null;
  /** When it first showed. */
  step: number;
}

/** The likely mistakes of the whole history, whichever step is shown. */
export function findingsOf(at: Reading): Finding[] {
  const events = notableEvents(at.history);
  return FINDERS.flatMap((find) => find(at, events));
}

/** Oldest first. */
export function errorsIn(history: History): EventRecord[] {
  return notableEvents(history).filter(isError);
}

export function publishFinding({ kind, title, details, remedy, view, line, step }: Finding): StrataFinding {
  const message = [plainText(title).replace(/\.?$/, '.'), ...details.map(plainText), remedy].join(' ');
  return { kind, message, remedy, view: view?.label ?? null, source: (line && sourceText(line)) ?? null, step };
}
