import './layout.css';
import { useComputed, useSignal } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { Split } from '../controls/split.tsx';
import { DetailsPane } from '../details/details-pane.tsx';
import type { PaneName } from '../model/layout.ts';
import { usePanel } from '../model/panel-model.ts';
import { BesidePicture } from '../picture/picture-pane.tsx';
import { ProfilePane } from '../profile/profile-pane.tsx';
import { useTimeline } from '../timeline/timeline-model.ts';
import { Timeline } from '../timeline/timeline.tsx';
import { TreePane } from '../tree/tree-pane.tsx';
import { Notices } from './notices.tsx';
import { PaneBoundary } from './pane-boundary.tsx';
import { Toolbar } from './toolbar.tsx';

const NARROW = '(max-width: 700px)';
const SHORT = '(max-height: 450px)';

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
 * Marks the pane as in use, which enlarges it in a narrow panel. That waits for `click` or `keyup`, since resizing on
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

export function Panel(): JSX.Element {
  const { home, layout } = usePanel();
  const isNarrow = useMediaQuery(NARROW);
  const isShort = useMediaQuery(SHORT);
  const { selected } = useTimeline();
  const showsEvent = useComputed(() => selected.value !== undefined && selected.value.type !== 'start');
  const shares = layout.shares(isNarrow, isShort && showsEvent.value);
  return (
    <main class="strata" data-theme={home.theme?.value}>
      <h1 class="visually-hidden">Strata</h1>
      <Toolbar />
      <Notices />
      <Split label="Resize the timeline" stacked share={shares.overTimeline}>
        <BesidePicture isNarrow={isNarrow}>
          {layout.showsProfile.value ? (
            <Pane name="profile">
              <ProfilePane />
            </Pane>
          ) : (
            <Split label="Resize the tree" stacked={isNarrow} share={shares.tree}>
              <Pane name="tree">
                <TreePane />
              </Pane>
              <Pane name="details">
                <DetailsPane />
              </Pane>
            </Split>
          )}
        </BesidePicture>
        <Pane name="timeline">
          <Timeline />
        </Pane>
      </Split>
    </main>
  );
}
