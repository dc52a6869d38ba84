import type { VNode } from 'preact';
import { useViewState } from 'strata-devtools/runtime';
import { Heading, Slider } from '../shell/controls.tsx';
import { AdaptiveCard, Measured } from './adaptive-card.tsx';
import { Badges } from './badges.tsx';

export function ShowroomScreen(): VNode {
  const width = useViewState(100);
  return (
    <>
      <Heading title="Showroom">The same views, in different environments.</Heading>
      <div class="columns even">
        <section class="card stack">
          <h2>One badge, three colour schemes</h2>
          <Badges />
        </section>
        <section class="card stack">
          <h2>A card that fits its parent</h2>
          <Slider label="Parent width" unit="%" min={40} max={100} amount={width} />
          <Measured percent={width.value}>
            <AdaptiveCard />
          </Measured>
        </section>
      </div>
    </>
  );
}
