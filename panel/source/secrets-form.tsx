import type { JSX } from 'preact';
import { useTimeline } from '../timeline/timeline-model.ts';

/** A rerun gets the history masked, so it has to be told a password that was typed. */
export function SecretsForm(): JSX.Element | null {
  const { reruns } = useTimeline();
  const names = reruns.missingSecrets.value;
  if (names.length === 0) return null;
  const give = (event: SubmitEvent & { currentTarget: HTMLFormElement }): void => {
    event.preventDefault();
    const fields = event.currentTarget.querySelectorAll('input');
    reruns.giveSecrets(Object.fromEntries(names.map((name, i) => [name, fields[i]!.value])));
  };
  return (
    <form class="source-notice secrets-form" aria-label="Masked input" onSubmit={give}>
      <p>The rerun has to type what was masked. It is not stored.</p>
      {names.map((name) => (
        <label key={name}>
          {name} <input type="password" autocomplete="off" required />
        </label>
      ))}
      <button type="submit" class="button">
        Rerun with it
      </button>
    </form>
  );
}
