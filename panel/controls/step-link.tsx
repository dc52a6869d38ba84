import type { JSX } from 'preact';
import { usePanel } from '../model/panel-model.ts';

/** `onClick` goes there in another way, such as by way of an event. */
export function StepLink({ step, onClick }: { step: number; onClick?: (() => void) | undefined }): JSX.Element {
  const { session } = usePanel();
  return (
    <button
      type="button"
      class="link step-link"
      title="Travel to this step"
      aria-current={step === session.step ? 'step' : undefined}
      onClick={onClick ?? (() => session.perform({ type: 'travel', step }))}
    >
      step {step}
    </button>
  );
}
