import { patchSetter } from './patch.ts';
import type { Watch } from './watch.ts';

/** Bundlers fetch a route's code with a script element. What waited for it is put down to whatever asked for it. */
export function watchScriptLoads({ host, ambient }: Watch): void {
  const onSource = host.guard((script: HTMLScriptElement) => {
    const cause = host.currentCause;
    if (!cause) return;
    const load = host.recordIfCause({ kind: 'effect', tag: 'event', name: 'load script', named: true, cause });
    ambient.explainTarget(script, load);
  });
  patchSetter(HTMLScriptElement.prototype, 'src', onSource);
}
