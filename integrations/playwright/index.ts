export type { Misfit } from '../../core/playback.ts';
export type { Notice, Status } from '../../core/protocol/messages.ts';
export type { EnvironmentEntry } from '../../core/report/environment.ts';
export type { StrataEvent } from '../../core/report/events.ts';
export { Placeholder } from '../../core/value/revive.ts';
export { type StrataOptions, test } from './fixture.ts';
export { expect, type MatcherOptions } from './matchers.ts';
export { attach, type AttachOptions, type ReplayOptions, type SaveOptions, type Strata } from './strata.ts';
export type { StateEntry, View, ViewOptions } from './view.ts';
