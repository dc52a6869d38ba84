import './timeline.css';
import type { JSX } from 'preact';
import { DroppedDetail } from './dropped-detail.tsx';
import { EventDetails } from './event-details.tsx';
import { EventList } from './event-list.tsx';
import { HiddenCount } from './hide-buttons.tsx';
import { Misfits } from './misfits.tsx';
import { Scrubber } from './scrubber.tsx';
import { TravelBar } from './travel-bar.tsx';

export function Timeline(): JSX.Element {
  return (
    <section class="timeline" aria-label="Timeline">
      <TravelBar />
      <Scrubber />
      <DroppedDetail />
      <Misfits />
      <div class="timeline-body">
        <EventList />
        <EventDetails />
      </div>
      <HiddenCount />
    </section>
  );
}
