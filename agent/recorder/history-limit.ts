import {
  checkHistoryLimit,
  DEFAULT_HISTORY_LIMIT,
  HISTORY_LIMIT_GLOBAL,
  isHistoryLimit,
} from '../../core/history/limit-setting.ts';
import { ownValue } from '../../core/value/shape.ts';

/** The history's limit in megabytes: the panel's choice, else what a plugin or a test has set, else the default. */
export class HistoryLimit {
  #chosen: number | undefined;

  /** The global is read each time, because the order of scripts that run before the app is not fixed. */
  get megabytes(): number {
    const preset = ownValue(globalThis, HISTORY_LIMIT_GLOBAL);
    return this.#chosen ?? (isHistoryLimit(preset) ? preset : DEFAULT_HISTORY_LIMIT);
  }

  /** Undefined takes the choice back. */
  choose(megabytes: number | undefined): void {
    this.#chosen = megabytes === undefined ? undefined : checkHistoryLimit(megabytes, "The history's limit");
  }
}
