import { patchSetter } from '../page/patch.ts';
import type { Watch } from './watch.ts';

/**
 * Bundlers load a route's code with a script element. Code that waited for the script gets the cause that asked for it.
 */
export function watchScriptLoads({ host, ambient }: Watch): void {
  const onSource = host.guard((script: HTMLScriptElement) => {
    const cause = host.currentCause;
    if (!cause) return;
    const load = host.recordIfCause({ kind: 'effect', tag: 'event', name: 'load script', named: true, cause });
    ambient.explainTarget(script, load);
  });
  patchSetter(HTMLScriptElement.prototype, 'src', onSource);
}
