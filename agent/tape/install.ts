import type { Watch } from '../side-effects/watch.ts';
import { watchEventSources } from './connections.ts';
import { watchDatabases } from './databases.ts';
import { watchDialogs } from './dialogs.ts';
import { watchFocus } from './focus.ts';
import { Dispatch } from './input-watcher-state.ts';
import { watchKeys } from './keys.ts';
import { watchPointer } from './pointer.ts';
import { watchSurroundings } from './surroundings.ts';
import { interceptDates, interceptElapsedTime, interceptRandomValues, interceptTemporal } from './value-sources.ts';

/** Fills the tape. Timers, requests, storage and the address reach it through their watchers in side-effects/. */
export function watchForTape(watch: Watch): void {
  const { host, tape } = watch;
  const dispatch = new Dispatch(watch);
  for (const watcher of [watchPointer, watchKeys, watchFocus, watchSurroundings]) host.guard(watcher)(dispatch);
  host.guard(() => tape.start.reads.watch())();
  for (const intercept of [interceptRandomValues, interceptDates, interceptTemporal, interceptElapsedTime])
    host.guard(intercept)(tape.values.give);
  host.guard(() => tape.windows.watch((body) => host.guard(body)))();
  host.guard(() => tape.media.watch((body) => host.guard(body)))();
  host.guard(watchDialogs)(watch);
  host.guard(watchEventSources)(watch);
  host.guard(watchDatabases)(watch);
  host.whenActive(() => {
    tape.start.readSurroundings();
    tape.count(tape.start.readStorage());
  });
}
