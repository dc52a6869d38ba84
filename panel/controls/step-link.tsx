import type { JSX } from 'preact';
import { usePanel } from '../model/panel-model.ts';

export function StepLink({ step }: { step: number }): JSX.Element {
  const { session } = usePanel();
  return (
    <button
      type="button"
      class="link step-link"
      title="Travel to this step"
      aria-current={step === session.step ? 'step' : undefined}
      onClick={() => session.perform({ type: 'travel', step })}
    >
      step {step}
    </button>
  );
}
