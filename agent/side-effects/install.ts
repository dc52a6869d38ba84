import type { ResultOf } from '../../core/protocol/messages.ts';
import type { SideEffectsHost } from './host.ts';
import { watchForTape } from '../tape/install.ts';
import type { TapeRecorder } from '../tape/tape.ts';
import { watchConsole } from './console.ts';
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
import { watchReduxDevTools } from './redux-devtools.ts';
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
  watchConsole,
  watchScriptLoads,
  watchLateCallbacks,
  watchReduxDevTools,
];

export interface SideEffects {
  secrets(): ResultOf<'secrets'>;
  /** The text without the passwords that have been typed. */
  mask(text: string): string;
}

/** Records what the page does outside its framework, and links each event to its cause. See docs/internals/causes.md. */
export function installSideEffects(host: SideEffectsHost, tape: TapeRecorder, changeSince: ChangeSince): SideEffects {
  const watch = new Watch(host, tape, changeSince);
  const passwords = new PasswordFields(watch);
  // First, so that it finds the page as it was before each input.
  watchForTape(watch);
  watchInput(watch, passwords);
  // One by one, so that a built-in that the page has locked costs only its own kind of event.
  for (const watcher of WATCHERS) host.guard(watcher)(watch);
  host.guard(holdObservers)(watch);
  // Replacing `then` takes the engine off its fast path for promises, which a page with no framework is spared.
  host.whenActive(() => host.guard(watchPromises)(watch));
  return {
    mask: (text) => watch.secrets.mask(text),
    secrets() {
      passwords.noteAll();
      return watch.secrets.list();
    },
  };
}
