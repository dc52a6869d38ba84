import { COLOURS, log, logEvents, one, useElement } from './parts.ts';

const BOX = { width: 200, height: 100, background: 'navy' };

export function FilledAnimation({ n }) {
  const ref = useElement(n, (box) => {
    const animation = box.animate(
      { opacity: [1, 1 / (n + 1)], translate: `${40 * n}px` },
      { duration: 10, fill: 'forwards' },
    );
    animation.oncancel = () => log.push('cancelled');
    if (n === 2) animation.pause();
    if (n === 2) animation.currentTime = 5;
    else window.pending = animation.finished;
    return () => n === 2 && animation.cancel();
  });
  return <div id="box" ref={ref} style={BOX} />;
}
FilledAnimation.look = () => ['opacity', 'translate'].map((it) => getComputedStyle(one('#box'))[it]);

/** Its transitions would take an hour. The app ends its own at once, so any that plays is travel's. */
export function Transitions({ n }) {
  const ref = useElement(n, (box) => {
    if (n === 0) logEvents(box, 'transitionend animationend');
    for (let all; (all = document.getAnimations()).length > 0;) for (const animation of all) animation.finish();
  });
  return (
    <div ref={ref} style={{ color: COLOURS[n], transition: 'color 3600s' }}>
      <style>{'@keyframes enter { from { opacity: 0 } }'}</style>
      <h1 key={n} style={{ animation: 'enter 3600s' }}>
        Entering {n}
      </h1>
    </div>
  );
}
Transitions.look = () => [getComputedStyle(one('h1')).color, getComputedStyle(one('h1')).opacity];

/** A toast that leaves when its animation ends, and a panel that waits for its transition. */
export function Underway({ n }) {
  const ref = useElement(0, (box) => logEvents(box, 'transitionend animationend'));
  return (
    <div ref={ref}>
      <style>{'@keyframes drain { to { width: 0 } }'}</style>
      {n > 0 && <p style={{ ...BOX, animation: 'drain 3600s linear' }} />}
      <aside style={{ ...BOX, opacity: n > 0 ? 0 : 1, transition: 'opacity 3600s' }} />
    </div>
  );
}
