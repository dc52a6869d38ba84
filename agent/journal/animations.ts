import type { AnimationTrace } from '../../core/journal/entries.ts';
import type { PageWatch } from './page-watch.ts';

/** CSS animations and transitions need no tracking: they follow from the styles, which the journal has. */
export function isFromCss(animation: Animation): boolean {
  return 'transitionProperty' in animation || 'animationName' in animation;
}

export function targetOf(animation: Animation): Element | null {
  return (animation.effect as KeyframeEffect | null)?.target ?? null;
}

/** A running animation is taken at its end state, like a transition. Undefined if that leaves nothing to see. */
function traceOf(animation: Animation): AnimationTrace | undefined {
  const { playState, playbackRate: rate, currentTime, replaceState } = animation;
  if (playState === 'idle' || replaceState === 'removed') return undefined;
  const effect = animation.effect as KeyframeEffect;
  const { duration, iterations, endTime, fill } = effect.getComputedTiming();
  // A scroll-driven animation has no end time in milliseconds.
  if (typeof endTime !== 'number') return undefined;
  const isStill = playState === 'paused' || rate === 0;
  const isEndless = endTime === Infinity;
  if (!isStill && !isEndless && fill !== 'both' && fill !== (rate > 0 ? 'forwards' : 'backwards')) return undefined;
  return {
    keyframes: effect.getKeyframes().map((keyframe) => ({ ...keyframe })),
    timing: {
      ...(effect.getTiming() as object),
      duration: Number(duration),
      iterations: isEndless ? null : iterations,
    },
    pseudoElement: effect.pseudoElement,
    composite: effect.composite,
    time: isStill ? Number(currentTime) : isEndless ? null : rate > 0 ? endTime : 0,
    rate,
  };
}

/** Notes what script-made animations leave on each element. */
export function watchAnimations(watch: PageWatch): void {
  const byElement = new WeakMap<Element, Set<Animation>>();

  const read = (element: Element): void => {
    const animations = byElement.get(element) ?? new Set();
    const traces: AnimationTrace[] = [];
    for (const animation of animations) {
      const trace = targetOf(animation) === element ? traceOf(animation) : undefined;
      if (trace) traces.push(trace);
      else animations.delete(animation);
    }
    watch.journal.set(element, 'animations', traces.length > 0 ? traces : null);
  };
  const expectChange = (animation: Animation): void => {
    const element = targetOf(animation);
    if (!element || isFromCss(animation)) return;
    byElement.set(element, (byElement.get(element) ?? new Set()).add(animation));
    watch.readSoon(byElement.get(element)!, () => read(element));
  };

  watch.scopes.eachRealm(({ Element, Animation, AnimationEffect, KeyframeEffect }) => {
    watch.trap(Element.prototype, 'animate', { after: (_, __, animation) => expectChange(animation as Animation) });
    const members = `play, pause, finish, cancel, reverse, commitStyles, updatePlaybackRate, set currentTime,
      set startTime, set playbackRate, set effect`;
    watch.trap(Animation.prototype, members, { before: expectChange, after: expectChange });
    for (const { prototype } of [AnimationEffect, KeyframeEffect]) {
      watch.trap(prototype as KeyframeEffect, 'updateTiming, setKeyframes, set target', {
        before: ({ target }) => target && watch.readSoon(byElement.get(target) ?? target, () => read(target)),
      });
    }
  });
}
