import type { ReplayHost } from '../replay-contract.ts';
import { isToolDocument, isToolUi } from '../../page/tools.ts';
import { Contexts } from './contexts.ts';
import { joinGlobalHook, type RendererListener } from './global-hook.ts';
import { containerOf, describeReactObject, type Injected, isDevelopment, versionOf } from './internals.ts';
import { Overrides } from './overrides.ts';
import { Renderer } from './renderer.ts';

const OLDEST_MAJOR = 18;
const NEWEST_MAJOR = 19;

export function installReact(host: ReplayHost): void {
  const contexts = new Contexts(host);
  const overrides = new Overrides(contexts);
  const heard = new WeakSet<Injected>();
  let isDescribed = false;

  function attach(injected: Injected): RendererListener | undefined {
    const text = supportNotice(injected);
    if (text) host.notice({ topic: 'support', text });
    if (majorOf(injected) < OLDEST_MAJOR) return undefined;
    if (!isDescribed) host.describe(describeReactObject);
    isDescribed = true;
    if (isDevelopment(injected)) contexts.watchCreation();

    const renderer = new Renderer(host, injected, contexts, overrides);
    host.register(renderer);
    return {
      scheduled: host.guard(renderer.scheduled.bind(renderer)),
      committed: host.guard(renderer.committed.bind(renderer)),
      ranPassiveEffects: host.guard(renderer.ranPassiveEffects.bind(renderer)),
      setStrictMode: renderer.setStrictMode.bind(renderer),
    };
  }

  /**
   * A production renderer is attached only at its first commit for the app, since a dev tool's overlay brings its own.
   */
  function attachOnFirstCommit(injected: Injected): RendererListener {
    let listener: RendererListener | undefined;
    let isAttached = false;
    return {
      scheduled() {},
      committed: host.guard((root) => {
        if (!isAttached && !isToolUi(containerOf(root))) {
          isAttached = true;
          listener = attach(injected);
        }
        listener?.committed(root);
      }),
      ranPassiveEffects: (root) => listener?.ranPassiveEffects(root),
      setStrictMode() {},
    };
  }

  function hear(injected: Injected): RendererListener | undefined {
    // Frames may share a hook, and a tool that replaces the hook may pass its calls on to ours.
    const isOfThisFrame = injected instanceof Object;
    if (!isOfThisFrame || heard.has(injected) || isToolDocument()) return undefined;
    heard.add(injected);
    return isDevelopment(injected) ? attach(injected) : attachOnFirstCommit(injected);
  }

  joinGlobalHook({ loading: host.guard(() => contexts.watchCreation()), injected: host.guard(hear) });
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
