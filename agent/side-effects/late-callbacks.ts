import type { Cause } from '../adapters/cause-contract.ts';
import { listenAcrossFrames } from '../page/listeners.ts';
import { inferred, thenUnseen } from '../page/ambient-cause.ts';
import { patchClass, patchMethod } from '../page/patch.ts';
import type { Watch } from './watch.ts';

/** Carries causes to what the browser calls back later, with neither a timer nor a request in between. */
export function watchLateCallbacks(watch: Watch): void {
  watchChannels(watch);
  watchAnimationEnds(watch);
}

/**
 * Schedulers, React's among them, yield by posting to their own MessageChannel. One message may serve several callers,
 * so its cause is only inferred.
 */
function watchChannels({ host, ambient }: Watch): void {
  const twins = new WeakMap<MessagePort, MessagePort>();
  patchClass<MessageChannel>('MessageChannel', (proceed, args) => {
    const channel = proceed(args);
    twins.set(channel.port1, channel.port2).set(channel.port2, channel.port1);
    return channel;
  });
  patchMethod(MessagePort.prototype, 'postMessage', (proceed, port, args) => {
    const twin = twins.get(port);
    // What a scheduler does in the past is not the app's doing.
    if (twin) ambient.explainTarget(twin, host.inPast ? undefined : inferred(host.currentCause));
    return proceed(args);
  });
}

function watchAnimationEnds(watch: Watch): void {
  const { host, ambient } = watch;
  patchMethod(Element.prototype, 'animate', (proceed, _, args) => {
    const animation = proceed(args) as Animation;
    const cause = host.currentCause;
    if (!cause) return animation;
    ambient.explainTarget(animation, cause);
    // The browser marks this promise as handled already.
    const resume = (): unknown => ambient.cause ?? ambient.beginTurn(cause);
    void thenUnseen(animation.finished, resume, resume);
    return animation;
  });

  // A style sheet's animation starts in the frame after the change that set it off.
  const started = new WeakMap<EventTarget, Cause | undefined>();
  const onStart = ({ target }: Event): unknown => started.set(target!, watch.recentCause());
  const onEnd = (event: Event): void => {
    const cause = !host.inPast && started.get(event.target!);
    if (cause && event.isTrusted) ambient.explainEvent(event, cause);
  };
  for (const type of ['transitionrun', 'animationstart']) listenAcrossFrames(type, host.guard(onStart));
  for (const type of ['transitionend', 'animationend']) listenAcrossFrames(type, host.guard(onEnd));
}
