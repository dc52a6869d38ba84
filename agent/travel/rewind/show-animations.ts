import { isFromCss, targetOf } from '../../journal/animations.ts';
import type { Scope } from '../../journal/scopes.ts';
import { lastSeen } from '../../journal/tracks.ts';
import type { TemporaryChanges } from './temporary-changes.ts';
import type { Past } from './past-values.ts';

/** Ending a transition of an inherited property starts one on the children that have their own. */
const MAX_ROUNDS = 8;

function animationsIn(scopes: readonly Scope[]): Animation[] {
  // `getAnimations` costs as much on a shadow root as on its document, so roots with no elements are skipped.
  return scopes.flatMap((scope) => (scope.isConnected && scope.firstElementChild ? scope.getAnimations() : []));
}

function isOnItsWay(animation: Animation): boolean {
  const endTime = animation.effect?.getComputedTiming().endTime;
  return animation.playState === 'running' && animation.playbackRate !== 0 && Number.isFinite(endTime);
}

function isSameCssAnimation(a: Animation, b: Animation): boolean {
  const pseudoOf = ({ effect }: Animation): unknown => (effect as KeyframeEffect | null)?.pseudoElement;
  const { animationName } = a as CSSAnimation;
  return (
    animationName === (b as CSSAnimation).animationName && targetOf(a) === targetOf(b) && pseudoOf(a) === pseudoOf(b)
  );
}

/** Shows what animations had left at a step, and keeps those that a jump sets off from playing. */
export class ShownAnimations {
  /** The present's CSS animations that were running or paused, each with its `currentTime`. */
  readonly #underway = new Map<Animation, CSSNumberish | null>();
  readonly #present: Animation[];

  constructor(scopes: readonly Scope[]) {
    this.#present = animationsIn(scopes);
    for (const animation of this.#present) {
      if (isFromCss(animation) && animation.playState !== 'finished')
        this.#underway.set(animation, animation.currentTime);
    }
  }

  /** The events that the app may be waiting for, from transitions that travel cuts short. */
  get owedEvents(): [Element, TransitionEventInit][] {
    return [...this.#underway.keys()].flatMap((animation) => {
      const { transitionProperty: propertyName, effect } = animation as CSSTransition;
      const { target, pseudoElement } = effect as KeyframeEffect;
      if (!propertyName || !target) return [];
      const elapsedTime = Number(effect!.getComputedTiming().activeDuration) / 1000;
      return [[target, { propertyName, elapsedTime, pseudoElement: pseudoElement ?? '', bubbles: true }]];
    });
  }

  show(past: Past, scopes: readonly Scope[], temporary: TemporaryChanges): void {
    const changed = past.changed('animations');
    const redone = new Set(changed.keys() as Iterable<Element>);
    const scripted = [...new Set([...this.#present, ...animationsIn(scopes)])].filter((it) => !isFromCss(it));
    for (const animation of scripted)
      if (isOnItsWay(animation) && targetOf(animation)) redone.add(targetOf(animation)!);
    for (const animation of scripted) {
      // Cancelling would reject the animation's promise and tell the app. With no target it runs on, unseen.
      if (redone.has(targetOf(animation)!)) temporary.set(animation.effect as KeyframeEffect, 'target', null);
    }
    for (const element of redone) {
      const traces = past.valueOf(element, 'animations', lastSeen(element, 'animations')) ?? [];
      for (const { keyframes, timing, pseudoElement, composite, time, rate } of element.isConnected ? traces : []) {
        const iterations = Number(timing.iterations ?? Infinity);
        const copy = element.animate(keyframes, { ...timing, iterations, pseudoElement, composite });
        copy.playbackRate = rate || 1;
        if (time !== null) copy.pause();
        if (time !== null) copy.currentTime = time;
        temporary.onUndo(() => copy.cancel());
      }
    }
  }

  /** Finishes the CSS animations that a jump set off. On the return, the present's own go on from where they were. */
  settle(scopes: readonly Scope[], isReturn: boolean): void {
    const seen = new Set<Animation>();
    for (let round = 0, hasEnded = true; hasEnded && round < MAX_ROUNDS; round++) {
      hasEnded = false;
      for (const animation of animationsIn(scopes)) {
        if (seen.has(animation)) continue;
        seen.add(animation);
        if (!isFromCss(animation)) {
          if (animation.playState !== 'running') applyAgain(animation.effect as KeyframeEffect);
          continue;
        }
        const isTransition = 'transitionProperty' in animation;
        const former = isTransition ? undefined : [...this.#underway].find(([it]) => isSameCssAnimation(it, animation));
        if (former) {
          if (isReturn || former[0] !== animation) setTime(animation, former[1]);
        } else if (isOnItsWay(animation)) {
          animation.finish();
          hasEnded = true;
        }
      }
    }
    // An animation that has ended meanwhile had its events blocked, and is no longer in `getAnimations`.
    if (!isReturn) return;
    for (const [animation, time] of this.#underway) {
      if ('animationName' in animation && animation.playState === 'finished') setTime(animation, time);
    }
  }
}

/** Firefox stops applying an animation that stands still once its element has been in another document. */
function applyAgain(effect: KeyframeEffect): void {
  const { target } = effect;
  effect.target = null;
  effect.target = target;
}

function setTime(animation: Animation, time: CSSNumberish | null): void {
  // A scroll-driven animation has no time in milliseconds to set.
  if (typeof time === 'number') animation.currentTime = time;
}
