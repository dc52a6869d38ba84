import type { JSX } from 'preact';
import type { RerunAdvice } from '../../core/rerun/rerun-command.ts';
import { usePanel } from '../model/panel-model.ts';
import { copyText } from '../value/copy-text.ts';

export function RerunOffer({ advice: { command, remarks } }: { advice: RerunAdvice }): JSX.Element {
  const { session } = usePanel();
  const copy = async (text: string): Promise<void> => {
    await copyText(text);
    session.say('Copied the command.');
  };
  return (
    <div class="rerun-offer" role="group" aria-label="Rerun">
      {command && (
        <>
          <p>To run it again on today's code, with the same inputs and responses:</p>
          <div class="rerun-command">
            <code>{command}</code>
            <button
              type="button"
              class="button"
              aria-label="Copy the command"
              onClick={() => session.attempt(() => copy(command))}
            >
              Copy
            </button>
          </div>
        </>
      )}
      {remarks.length > 0 && <p class="muted">{remarks.join(' ')}</p>}
    </div>
  );
}
