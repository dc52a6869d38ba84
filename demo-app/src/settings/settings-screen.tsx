import type { VNode } from 'preact';
import { bind, useObject, useObservedModel } from 'strata-devtools/runtime';
import { Heading, Picker, Slider } from '../shell/controls.tsx';
import { Analytics } from './analytics.ts';
import { Settings } from './settings.ts';

export function SettingsScreen(): VNode {
  const settings = useObject(Settings);
  return (
    <>
      <Heading title="Settings">These become environment values, so they reach every screen and sheet.</Heading>
      <div class="columns even">
        <section class="card stack">
          <h2>Appearance</h2>
          <Picker label="Theme" options={['device', 'light', 'dark']} choice={bind(settings, 'theme')} />
          <Slider label="Font size" unit=" px" min={13} max={20} amount={bind(settings, 'fontSize')} />
        </section>
        <AnalyticsLog />
      </div>
    </>
  );
}

function AnalyticsLog(): VNode {
  const { events } = useObservedModel(useObject(Analytics));
  return (
    <section class="card stack">
      <h2>Analytics</h2>
      <p class="muted">
        {events.length > 0 ? 'What the shop has tracked.' : 'Add a plant to the cart to see it tracked here.'} It never
        leaves this page.
      </p>
      <ul class="list" aria-label="Analytics">
        {events.map(({ event, detail }, i) => (
          <li key={events.length - i} class="row spread">
            <code>{event}</code> {detail}
          </li>
        ))}
      </ul>
    </section>
  );
}
