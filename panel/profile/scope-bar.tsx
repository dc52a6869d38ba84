import type { JSX } from 'preact';
import { eventText } from '../../core/text/event-text.ts';
import { counted } from '../../core/text/numbers.ts';
import type { History } from '../../core/history/history.ts';
import { eventSubject } from '../../core/history/names.ts';
import { usePanel } from '../model/panel-model.ts';
import { costText, isTimed, timeText } from './cost-text.ts';
import { type GestureCost, useProfile } from './profile-model.ts';

const MAX_GESTURES = 60;
const MAX_NAME = 48;

const idOf = ({ gesture }: GestureCost): number => gesture.chains[0]!.root.id;

function gestureText(history: History, cost: GestureCost): string {
  const { lead, firstStep, type } = cost.gesture;
  const text = lead.kind !== 'render' ? eventText(history, lead) : firstStep === 1 ? 'first render' : 'render';
  const name = (type === 'drag' ? `drag from ${text}` : text).replace(new RegExp(`(?<=^.{${MAX_NAME}}).+`, 'su'), '…');
  return `${name} · ${isTimed(cost) ? timeText(cost.duration) : counted(cost.renders.length, 'render')}`;
}

function ScopeChoice({ from, to }: { from: number; to: number }): JSX.Element {
  const { session } = usePanel();
  const profile = useProfile();
  const { history } = session;
  const chosen = profile.gesture.value;
  const listed = profile.gestures.value.filter((it, i, all) => i >= all.length - MAX_GESTURES || it === chosen);
  session.needNames(listed.map(({ gesture }) => eventSubject(history, gesture.lead).site));
  const choose = (value: string): void => {
    if (value === 'all') profile.setScope({ type: 'all' });
    else if (value === 'steps') profile.setScope({ type: 'steps', from, to });
    else profile.showGestureOf(Number(value));
  };
  return (
    <select
      aria-label="What to profile"
      value={chosen ? idOf(chosen) : profile.scope.value.type}
      onChange={(event) => choose(event.currentTarget.value)}
    >
      <option value="all">All steps</option>
      <option value="steps">A range of steps</option>
      <optgroup label="One gesture, newest first">
        {listed.reverse().map((cost) => (
          <option key={idOf(cost)} value={idOf(cost)}>
            {gestureText(history, cost)}
          </option>
        ))}
      </optgroup>
    </select>
  );
}

function RangeFields({ from, to }: { from: number; to: number }): JSX.Element {
  const { first, last } = usePanel().session.history;
  const profile = useProfile();
  const field = (label: string, value: number, range: (step: number) => [number, number]): JSX.Element => (
    <input
      // Not a `value` prop: a render that the page's activity causes would put the old number back while a new one is
      // typed.
      ref={(input) => {
        if (input && input !== document.activeElement) input.value = String(value);
      }}
      type="number"
      aria-label={label}
      min={first + 1}
      max={last}
      onChange={({ currentTarget }) => {
        const typed = Math.round(currentTarget.valueAsNumber);
        const step = Number.isNaN(typed) ? value : Math.max(first + 1, Math.min(last, typed));
        const [start, end] = range(step);
        currentTarget.value = String(step);
        profile.setScope({ type: 'steps', from: start, to: end });
      }}
    />
  );
  return (
    <span class="profile-range">
      {field('From step', from, (step) => [step, Math.max(step, to)])} to
      {field('To step', to, (step) => [Math.min(step, from), step])}
    </span>
  );
}

export function ScopeBar(): JSX.Element {
  const { session, renderOutlines } = usePanel();
  const profile = useProfile();
  const scope = profile.scope.value;
  const { gesture } = profile.gesture.value ?? {};
  const { first, last } = session.history;
  const range =
    scope.type === 'steps' ? scope : { from: gesture?.firstStep ?? first + 1, to: gesture?.lastStep ?? last };
  return (
    <div class="bar profile-bar">
      <ScopeChoice {...range} />
      {scope.type === 'steps' && <RangeFields {...range} />}
      <span class="profile-total clipped muted">{costText(profile.total.value)}</span>
      {session.hasApp && (
        <label title="Outline views in the page as they render: blue, or orange if the render was needless">
          <input
            type="checkbox"
            role="switch"
            checked={renderOutlines.isOn.value}
            aria-checked={renderOutlines.isOn.value}
            onChange={(event) => renderOutlines.turn(event.currentTarget.checked)}
          />
          Outline renders
        </label>
      )}
    </div>
  );
}
