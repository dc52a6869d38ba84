export type { Misfit } from '../../core/history/playback.ts';
export type { Notice, Status } from '../../core/protocol/messages.ts';
export type { EnvironmentEntry } from '../../core/query/published.ts';
export type { StrataEvent } from '../../core/query/events.ts';
export type { FoundPlace } from '../../core/query/find-value.ts';
export type { StrataFinding } from '../../core/query/findings/findings.ts';
export type { ProfileEntry } from '../../core/query/profile.ts';
export type { RerunDifference, RerunLog, RerunResult } from '../../core/rerun/result.ts';
export { Placeholder } from '../../core/value/revive.ts';
export { type StrataOptions, test } from './fixture.ts';
export { expect, type MatcherOptions } from './matchers.ts';
export type { RerunOptions } from './rerun/rerun.ts';
export type { RerunProgress } from './rerun/play-loads.ts';
export {
  attach,
  type AttachOptions,
  type ReplayOptions,
  type SaveOptions,
  type Strata,
  type StrataLoad,
} from './strata.ts';
export type { StateEntry, View, ViewOptions } from './view.ts';
