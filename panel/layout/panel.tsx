import './layout.css';
import { type Signal, useComputed, useSignal } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { Split } from '../controls/split.tsx';
import { DetailsPane } from '../details/details-pane.tsx';
import { FindPane } from '../find/find-pane.tsx';
import type { PaneName } from '../model/layout.ts';
import { usePanel } from '../model/panel-model.ts';
import { BesidePicture } from '../picture/picture-pane.tsx';
import { ProfilePane } from '../profile/profile-pane.tsx';
import { SourcePane } from '../source/source-pane.tsx';
import { useTimeline } from '../timeline/timeline-model.ts';
import { Timeline } from '../timeline/timeline.tsx';
import { TreePane } from '../tree/tree-pane.tsx';
import { keepFocusIn } from './keep-focus.ts';
import { Notices } from './notices.tsx';
import { PaneBoundary } from './pane-boundary.tsx';
import { Toolbar } from './toolbar.tsx';

const NARROW = '(max-width: 700px)';
/** Too narrow for a picture beside the panes. */
const SLIM = '(max-width: 600px)';
const SHORT = '(max-height: 450px)';
/** As the drawer is, or DevTools at the bottom of a window. */
const STRIP = `${SHORT} and (min-width: 1000px)`;

function useMediaQuery(media: string): boolean {
  const matches = useSignal(matchMedia(media).matches);
  useEffect(() => {
    const query = matchMedia(media);
    const update = (): void => void (matches.value = query.matches);
    query.addEventListener('change', update);
    update();
    return () => query.removeEventListener('change', update);
  }, [matches, media]);
  return matches.value;
}

/**
 * Marks the pane as in use, which can enlarge it. That waits for `click` or `keyup`, since resizing on
 * the press would move what is being pressed.
 */
function Pane({ name, children }: { name: PaneName; children: ComponentChildren }): JSX.Element {
  const { layout } = usePanel();
  const use = (): void => void (layout.inUse.value = name);
  return (
    <div class="pane" onClickCapture={use} onKeyUpCapture={use}>
      <PaneBoundary>{children}</PaneBoundary>
    </div>
  );
}

function ViewPanes({ isNarrow, share }: { isNarrow: boolean; share: Signal<number> }): JSX.Element {
  const { layout } = usePanel();
  if (layout.showsSource.value) {
    return (
      <Pane name="source">
        <SourcePane />
      </Pane>
    );
  }
  if (layout.showsProfile.value) {
    return (
      <Pane name="profile">
        <ProfilePane />
      </Pane>
    );
  }
  return (
    <Split label="Resize the tree" stacked={isNarrow} share={share}>
      <Pane name="tree">{layout.finding.value === undefined ? <TreePane /> : <FindPane />}</Pane>
      <Pane name="details">
        <DetailsPane />
      </Pane>
    </Split>
  );
}

export function Panel(): JSX.Element {
  const { home, layout, picture } = usePanel();
  const root = useRef<HTMLElement>(null);
  useEffect(() => keepFocusIn(root.current!), []);
  const [isNarrow, isShort, isStrip] = [useMediaQuery(NARROW), useMediaQuery(SHORT), useMediaQuery(STRIP)];
  const isSlim = useMediaQuery(SLIM);
  const { selected } = useTimeline();
  const showsEvent = useComputed(() => selected.value !== undefined && selected.value.type !== 'start');
  const isBeside = isStrip && !picture.isShown.value;
  const shares = layout.shares(isNarrow ? 'narrow' : isBeside ? 'strip' : isShort ? 'short' : 'wide', showsEvent.value);
  const isEnlarged = picture.isShown.value && picture.isEnlarged.value;
  return (
    <main ref={root} class="strata" data-theme={home.theme?.value}>
      <h1 class="visually-hidden">Strata</h1>
      <Toolbar />
      <Notices />
      <Split
        label="Resize the timeline"
        stacked={!isBeside}
        share={isEnlarged ? layout.overTimelineInPicture : shares.overTimeline}
      >
        <BesidePicture isNarrow={isSlim}>
          <ViewPanes isNarrow={isNarrow} share={shares.tree} />
        </BesidePicture>
        <Pane name="timeline">
          <Timeline />
        </Pane>
      </Split>
    </main>
  );
}
