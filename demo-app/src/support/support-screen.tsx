import type { VNode } from 'preact';
import {
  dismiss,
  Environment,
  openURL,
  Sheet,
  timeZone,
  useEnvironment,
  useStore,
  useTask,
  useViewState,
} from 'strata-devtools/runtime';
import { Heading } from '../shell/controls.tsx';
import { Surface } from '../shell/theme.tsx';
import { dialer } from './dialer.ts';

const KEYS = '123456789*0#'.split('');

export function SupportScreen(): VNode {
  const opened = useViewState<string | URL>();
  return (
    <>
      <Heading title="Support">A drooping leaf? Give us a ring.</Heading>
      <div class="columns even">
        {/* A demo should phone nobody, so this part of the tree shows an alert instead. */}
        <Environment values={openURL.set(opened.set)}>
          <Dialer />
        </Environment>
        <OpeningHours />
      </div>
      <Sheet item={opened} label="Calling" alert>
        {(url) => <CallAlert url={String(url)} />}
      </Sheet>
    </>
  );
}

function Dialer(): VNode {
  const { state, send } = useStore(dialer);
  return (
    <section class="card dialer" aria-label="Dialer">
      <output aria-label="Number">{state.number}</output>
      {KEYS.map((digit) => (
        <button key={digit} onClick={() => send({ type: 'press', digit })}>
          {digit}
        </button>
      ))}
      <span class="muted">Calls: {state.calls}</span>
      <button class="primary" disabled={!state.number} onClick={() => send({ type: 'call' })}>
        Call
      </button>
      <button class="quiet" disabled={!state.number} onClick={() => send({ type: 'erase' })}>
        Erase
      </button>
    </section>
  );
}

function OpeningHours(): VNode {
  const hours = useViewState('Looking up our hours…');
  useTask('load hours', async (signal) => {
    const response = await fetch('/api/hours', { signal });
    const open = (await response.json()) as { days: string; hours: string };
    hours.set(`${open.days}, ${open.hours}`);
  });
  return (
    <section class="card stack">
      <h2>Opening hours</h2>
      <p>{hours.value}</p>
      <p class="muted">
        Your time zone is {useEnvironment(timeZone)}. Dial any number: this shop only pretends to place the call.
      </p>
    </section>
  );
}

function CallAlert({ url }: { url: string }): VNode {
  const close = useEnvironment(dismiss);
  return (
    <Surface class="card sheet stack">
      <h2>Calling…</h2>
      <p class="muted">
        A real shop would open <code>{url}</code> now.
      </p>
      <button class="primary" onClick={() => close()}>
        Hang up
      </button>
    </Surface>
  );
}
