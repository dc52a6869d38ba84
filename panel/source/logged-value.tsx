import './source.css';
import type { JSX } from 'preact';
import { AFTER_DIFFERENCE } from '../../core/text/log-text.ts';
import { ValuePreview } from '../value/value-preview.tsx';
import { ValueView } from '../value/value-view.tsx';
import type { Log, Logged } from './reruns.ts';

function shortPlace({ path, line }: Log): string {
  return `${path.split('/').at(-1)}:${line}`;
}

export function LoggedValue({ logged: { value, error, afterDifference } }: { logged: Logged }): JSX.Element {
  return (
    <>
      {error === undefined ? <ValuePreview value={value} /> : <span class="log-problem">{error}</span>}
      {afterDifference && (
        <span class="badge warning" title={AFTER_DIFFERENCE}>
          after a difference
        </span>
      )}
    </>
  );
}

/** In the timeline's list. */
export function LogLine({ logged }: { logged: Logged }): JSX.Element {
  return (
    <span class="log-line">
      <span class="muted">{shortPlace(logged.log)}</span>{' '}
      <code class="log-expression clipped">{logged.log.expression}</code> <LoggedValue logged={logged} />
    </span>
  );
}

export function LogDetails({ logged: { log, input, value, error, afterDifference } }: { logged: Logged }): JSX.Element {
  return (
    <>
      <dl class="event-facts">
        <dt>Logged at</dt>
        <dd>{shortPlace(log)}, in a rerun</dd>
        <dt>Input</dt>
        <dd>{input}</dd>
      </dl>
      {afterDifference && <p class="log-remark">{AFTER_DIFFERENCE} The recorded run may have had another value.</p>}
      {error === undefined ? (
        <ValueView name={log.expression} value={value} startsOpen />
      ) : (
        <p class="log-remark">{error}</p>
      )}
    </>
  );
}
