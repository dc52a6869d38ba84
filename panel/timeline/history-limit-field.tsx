import type { JSX } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { checkHistoryLimit, DEFAULT_HISTORY_LIMIT } from '../../core/history/limit-setting.ts';
import { usePanel } from '../model/panel-model.ts';

export function HistoryLimitField(): JSX.Element {
  const { session } = usePanel();
  const [error, setError] = useState('');
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const chosen = session.historyLimit.value;
  const choose = (text: string): void => {
    try {
      session.historyLimit.value = text
        ? checkHistoryLimit(Number.isNaN(+text) ? text : +text, 'The limit')
        : undefined;
      setError('');
    } catch (fault) {
      setError((fault as Error).message);
    }
  };
  // "Done" would close the dialog as if a wrong limit had been taken.
  useLayoutEffect(() => {
    const field = input.current!;
    const refuse = (event: Event): void => {
      event.preventDefault();
      field.focus();
    };
    if (error) field.form?.addEventListener('submit', refuse);
    return () => field.form?.removeEventListener('submit', refuse);
  }, [error]);
  return (
    <div class="dialog-field">
      <label>
        Keep a history of up to
        <input
          ref={input}
          type="text"
          inputMode="numeric"
          size={5}
          placeholder={String((chosen === undefined && session.status.historyLimit) || DEFAULT_HISTORY_LIMIT)}
          defaultValue={String(chosen ?? '')}
          aria-invalid={error !== ''}
          aria-describedby={id}
          // Not `onInput`: while 128 is being typed, a limit of 1 would drop the history.
          onChange={(event) => choose(event.currentTarget.value.trim())}
          onKeyDown={(event) => {
            if (event.key !== 'Enter') return;
            event.preventDefault();
            choose(event.currentTarget.value.trim());
          }}
        />
        MB
      </label>
      <p id={id} class={error ? undefined : 'muted'} role={error ? 'alert' : undefined}>
        {error || 'Past this size, old steps lose detail and then go for good. Left empty, the page’s own limit holds.'}
      </p>
    </div>
  );
}
