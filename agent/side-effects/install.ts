import type { ResultOf } from '../../core/protocol/messages.ts';
import type { Host } from '../adapter.ts';
import { watchErrors } from './errors.ts';
import { watchFetch } from './fetch.ts';
import { watchInput } from './input.ts';
import { watchLateCallbacks } from './late-callbacks.ts';
import { watchNavigation } from './navigation.ts';
import { holdObservers } from './observers.ts';
import { PasswordFields } from './password-fields.ts';
import { watchPromises } from './promises.ts';
import { watchScriptLoads } from './script-loads.ts';
import { watchStorage } from './storage.ts';
import { watchReduxDevTools } from './stores/redux-devtools.ts';
import { watchTimers } from './timers.ts';
import { type ChangeSince, Watch } from './watch.ts';
import { watchWebSockets } from './websocket.ts';
import { watchXhr } from './xhr.ts';

const WATCHERS = [
  watchTimers,
  watchFetch,
  watchXhr,
  watchWebSockets,
  watchStorage,
  watchNavigation,
  watchErrors,
  watchScriptLoads,
  watchLateCallbacks,
  watchReduxDevTools,
];

/** Records what the page does outside its framework, and links each event to its cause. See docs/causes.md. */
export function installSideEffects(host: Host, changeSince: ChangeSince): { secrets(): ResultOf<'secrets'> } {
  const watch = new Watch(host, changeSince);
  const passwords = new PasswordFields(watch);
  watchInput(watch, passwords);
  // One by one, so that a built-in that the page has locked costs only its own kind of event.
  for (const watcher of WATCHERS) host.guard(watcher)(watch);
  host.guard(holdObservers)(watch);
  // Replacing `then` takes the engine off its fast path for promises, which a page with no framework is spared.
  host.whenActive(() => host.guard(watchPromises)(watch));
  return {
    secrets() {
      passwords.noteAll();
      return watch.secrets.list();
    },
  };
}
