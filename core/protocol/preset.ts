import type { PackedValue } from './value-codec.ts';
import type { ViewQuery } from '../query/find-view.ts';

/** An override that is asked for before the page loads, so by names and not by ids. */
export interface Preset {
  readonly query: ViewQuery;
  readonly key: string;
  readonly value: PackedValue;
}

/** Set on `window`, by a script that runs before the app, to a list of presets. */
export const PRESETS_GLOBAL = '__STRATA_PRESETS__';
