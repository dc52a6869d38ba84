import type { Host } from '../adapter.ts';
import { Contexts } from './contexts.ts';
import { joinGlobalHook, type RendererListener } from './global-hook.ts';
import { describeReactObject, type Injected, isDevelopment, versionOf } from './internals.ts';
import { Overrides } from './overrides.ts';
import { Renderer } from './renderer.ts';

const OLDEST_MAJOR = 18;
const NEWEST_MAJOR = 19;

export function installReact(host: Host): void {
  const contexts = new Contexts(host);
  const overrides = new Overrides(contexts);
  const listeners = new WeakMap<Injected, RendererListener>();
  let isDescribed = false;

  function attach(injected: Injected): RendererListener | undefined {
    // A tool that replaces the hook may pass its calls on to ours, which hears them already.
    if (listeners.has(injected)) return undefined;
    const text = supportNotice(injected);
    if (text) host.notice({ topic: 'support', text });
    if (majorOf(injected) < OLDEST_MAJOR) return undefined;
    if (!isDescribed) host.describe(describeReactObject);
    isDescribed = true;
    if (isDevelopment(injected)) contexts.watchCreation();

    const renderer = new Renderer(host, injected, contexts, overrides);
    host.register(renderer);
    listeners.set(injected, renderer);
    return {
      scheduled: host.guard(renderer.scheduled.bind(renderer)),
      committed: host.guard(renderer.committed.bind(renderer)),
      ranPassiveEffects: host.guard(renderer.ranPassiveEffects.bind(renderer)),
      setStrictMode: renderer.setStrictMode.bind(renderer),
    };
  }

  joinGlobalHook({ loading: host.guard(() => contexts.watchCreation()), injected: host.guard(attach) });
}

function majorOf(injected: Injected): number {
  const version = versionOf(injected);
  // Experimental builds are numbered 0.0.0.
  return version.startsWith('0.0.0') ? Infinity : parseInt(version) || 0;
}

function supportNotice(injected: Injected): string | undefined {
  const react = `React ${versionOf(injected)}`;
  const major = majorOf(injected);
  if (major < OLDEST_MAJOR) return `${react} is not shown: Strata needs React ${OLDEST_MAJOR} or later.`;
  if (!isDevelopment(injected)) {
    return (
      `${react} is a production build, which gives tools no way to see hook calls or to ask for a render. ` +
      'Views, state and the environment are read-only, names may be minified, and effects, the causes of ' +
      'mutations, overrides and the replay of files are missing. Use a development build to get them.'
    );
  }
  if (major <= NEWEST_MAJOR) return undefined;
  return `${react} is untested: Strata knows the internals of ${OLDEST_MAJOR} and ${NEWEST_MAJOR}, so views, state or effects may be missing.`;
}
