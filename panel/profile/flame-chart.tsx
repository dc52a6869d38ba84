import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { counted } from '../../core/text/numbers.ts';
import { writtenName } from '../../core/environment/owners.ts';
import { NONE, type ViewId } from '../../core/history/model.ts';

import { type Bar, flameOf } from '../../core/profile/flame.ts';
import { isUsers } from '../../core/profile/placed.ts';
import { usualReason } from '../../core/query/usual-reason.ts';
import { SourceLink } from '../controls/source-link.tsx';
import { StepLink } from '../controls/step-link.tsx';
import { usePanel } from '../model/panel-model.ts';
import { costText, timeText } from './cost-text.ts';
import { useProfile } from './profile-model.ts';
import { TriggerLink } from './trigger-link.tsx';

const BAR_HEIGHT = 18;
/** The least share of the chart's width at which a bar is drawn. A narrower one appears on zooming in. */
const MIN_SHARE = 0.002;
const ACTIVE_ID = 'flame-active-bar';

function toneOf({ view, renders, folded }: Bar): string {
  const all = [...renders, ...folded];
  if (all.length === 0) return 'idle';
  return all.every(({ needless }) => needless) ? 'needless' : isUsers(view) ? 'own' : 'library';
}

function Caption({ bar, hasTimes }: { bar: Bar; hasTimes: boolean }): JSX.Element {
  const { session } = usePanel();
  const { view, renders, folded, self, total } = bar;
  const leading = renders.length > 0 ? renders : folded.slice(0, 1);
  const reason = usualReason(session, leading);
  const facts = [
    hasTimes && (total - self < 0.05 ? timeText(total) : `${timeText(self)} of ${timeText(total)}`),
    renders.length > 0 ? reason?.text : folded.length === 0 && 'did not render',
    toneOf(bar) === 'needless' && 'needless',
    folded.length > 0 && `${counted(folded.length, 'render')} inside (click to open)`,
  ]
    .filter(Boolean)
    .join(', ');
  return (
    <>
      <code class="clipped">{writtenName(session.history.head, view)}</code>
      {bar.origin && <SourceLink line={bar.origin} />}
      <span class="flame-facts clipped" title={facts}>
        {facts}
      </span>
      <TriggerLink trigger={reason?.trigger} />
    </>
  );
}

/** One step's renders. A bar is as wide as the time of its view and of all those below it. */
export function FlameChart(): JSX.Element {
  const { session, outline } = usePanel();
  const profile = useProfile();
  const step = profile.step.value!;
  const cost = profile.steps.value.get(step)!;
  const folds = outline.foldsLibrary.value;
  const hasTimes = !profile.lacksTimes.value;
  const { history } = session;
  const [chosenZoom, setZoom] = useState({ step, view: NONE, element: NONE });
  const zoom = chosenZoom.step === step ? chosenZoom : undefined;
  // Zooming into a library's element opens it.
  const opened = zoom?.element;
  const bars = useMemo(
    () => flameOf(history, cost.renders, (element) => folds && element !== opened),
    [history, cost, folds, opened],
  );
  const [activeId, setActiveId] = useState<ViewId>(NONE);
  const [hoveredId, setHoveredId] = useState<ViewId>(NONE);

  const barOf = (id: ViewId): Bar | undefined => bars.find(({ view }) => view.id === id);
  const roots = bars.filter(({ parent }) => !parent);
  const zoomed = zoom && barOf(zoom.view);
  const { start, width } = zoomed ?? { start: 0, width: roots.reduce((sum, it) => sum + it.width, 0) };
  const active = barOf(activeId);
  const costliest = bars.reduce<Bar | undefined>((a, b) => (a && a.self >= b.self ? a : b), undefined);
  const described = barOf(hoveredId) ?? active ?? costliest;
  const edge = (position: number): number => Math.max(0, Math.min(1, (position - start) / width));
  const shareOf = (bar: Bar): number => edge(bar.start + bar.width) - edge(bar.start);
  const shown = bars.filter((bar) => bar === active || shareOf(bar) >= MIN_SHARE);

  useLayoutEffect(() => document.getElementById(ACTIVE_ID)?.scrollIntoView({ block: 'nearest' }), [activeId]);

  const point = (bar: Bar | undefined): void => {
    setHoveredId(bar?.view.id ?? NONE);
    session.highlight(bar?.view.id ?? NONE);
  };
  const zoomTo = (bar: Bar | undefined): void =>
    setZoom({ step, view: bar?.view.id ?? NONE, element: bar?.element ?? NONE });
  const moveTo = (bar: Bar | undefined): void => {
    if (!bar) return;
    setActiveId(bar.view.id);
    setHoveredId(NONE);
    session.highlight(bar.view.id);
    if (zoomed && shareOf(bar) < MIN_SHARE) zoomTo(bar);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key } = event;
    const siblings = active?.parent?.children ?? roots;
    if (key === 'Escape' && zoomed) zoomTo(undefined);
    else if (!active && key.startsWith('Arrow')) moveTo(roots[0]);
    else if (!active) return;
    else if (key === 'ArrowUp') moveTo(active.parent);
    else if (key === 'ArrowDown') moveTo(active.children.toSorted((a, b) => b.width - a.width)[0]);
    else if (key === 'ArrowLeft') moveTo(siblings[siblings.indexOf(active) - 1]);
    else if (key === 'ArrowRight') moveTo(siblings[siblings.indexOf(active) + 1]);
    else if (key === ' ') zoomTo(active === zoomed ? undefined : active);
    else if (key === 'Enter') profile.inspect(active.view.id);
    else return;
    event.preventDefault();
    // DevTools would open its drawer on Escape.
    event.stopPropagation();
  };

  return (
    <>
      <p class="flame-title">
        <StepLink step={step} />
        <span class="muted clipped">{costText(cost)}</span>
        <span class="spacer" />
        {zoomed && (
          <button type="button" class="link" onClick={() => zoomTo(undefined)}>
            Zoom out
          </button>
        )}
      </p>
      <div
        class="flame"
        role="tree"
        tabIndex={0}
        aria-label={`Flame chart of step ${step}`}
        aria-activedescendant={active && ACTIVE_ID}
        onKeyDown={onKeyDown}
        onPointerLeave={() => point(undefined)}
        onBlur={() => point(undefined)}
      >
        {shown.map((bar) => (
          <div
            key={bar.view.id}
            id={bar === active ? ACTIVE_ID : undefined}
            role="treeitem"
            aria-level={bar.depth + 1}
            aria-selected={bar === active}
            data-tone={toneOf(bar)}
            style={{
              top: `${bar.depth * BAR_HEIGHT}px`,
              left: `${100 * edge(bar.start)}%`,
              width: `${100 * shareOf(bar)}%`,
            }}
            onPointerEnter={() => point(bar)}
            onClick={() => {
              setActiveId(bar.view.id);
              zoomTo(bar === zoomed ? undefined : bar);
            }}
          >
            {writtenName(history.head, bar.view)} {hasTimes && <span>{timeText(bar.total)}</span>}
          </div>
        ))}
      </div>
      <p class="flame-caption">{described && <Caption bar={described} hasTimes={hasTimes} />}</p>
    </>
  );
}
