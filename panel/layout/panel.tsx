import './layout.css';
import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import * as v from 'valibot';
import { Split } from '../controls/split.tsx';
import { DetailsPane } from '../details/details-pane.tsx';
import { usePanel } from '../model/panel-model.ts';
import { storedSignal } from '../model/stored-signal.ts';
import { Timeline } from '../timeline/timeline.tsx';
import { TreePane } from '../tree/tree-pane.tsx';
import { Notices } from './notices.tsx';
import { PaneBoundary } from './pane-boundary.tsx';
import { Toolbar } from './toolbar.tsx';

const NARROW = '(max-width: 700px)';
const Share = v.pipe(v.number(), v.minValue(0), v.maxValue(1));

function useIsNarrow(): boolean {
  const isNarrow = useSignal(matchMedia(NARROW).matches);
  useEffect(() => {
    const query = matchMedia(NARROW);
    const update = (): void => void (isNarrow.value = query.matches);
    query.addEventListener('change', update);
    update();
    return () => query.removeEventListener('change', update);
  }, [isNarrow]);
  return isNarrow.value;
}

export function Panel(): JSX.Element {
  const { home } = usePanel();
  const isNarrow = useIsNarrow();
  const shares = useMemo(
    () => ({
      beside: storedSignal('tree-width', Share, 0.44),
      above: storedSignal('tree-height', Share, 0.44),
      overTimeline: storedSignal('views-height', Share, 0.62),
    }),
    [],
  );
  return (
    <main class="strata" data-theme={home.theme?.value}>
      <h1 class="visually-hidden">Strata</h1>
      <Toolbar />
      <Notices />
      <Split label="Resize the timeline" stacked share={shares.overTimeline}>
        <Split label="Resize the tree" stacked={isNarrow} share={isNarrow ? shares.above : shares.beside}>
          <PaneBoundary>
            <TreePane />
          </PaneBoundary>
          <PaneBoundary>
            <DetailsPane />
          </PaneBoundary>
        </Split>
        <PaneBoundary>
          <Timeline />
        </PaneBoundary>
      </Split>
    </main>
  );
}
