import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { queryOfRequest } from '../../core/causes/request-query.ts';
import type { EventRecord } from '../../core/history/model.ts';
import { Capturer } from '../../core/value/capture.ts';
import { isSnapshot, propertyOf, type Value } from '../../core/value/snapshot.ts';
import { usePanel } from '../model/panel-model.ts';
import { ValueView } from '../value/value-view.tsx';
import type { EventProps } from './event-links.tsx';
import { useTimeline } from './timeline-model.ts';

interface Response {
  readonly headers: Value;
  readonly body: Value;
  readonly remark: string | undefined;
}

/** A request with a method and an address, and not a socket's message. */
export function isExchange({ kind, detail }: EventRecord): boolean {
  return kind === 'request' && propertyOf(detail, 'method') !== undefined;
}

/** JSON as a value that can be opened, and anything else as text. */
function bodyValue(body: string): Value {
  try {
    return new Capturer().capture(JSON.parse(body));
  } catch {
    return new Capturer().capture(body);
  }
}

function textOf(value: Value): string | undefined {
  return isSnapshot(value) ? value.data : typeof value === 'string' ? value : undefined;
}

/** What the app read in answer to a request. It is not in the history, and is fetched from the tape when shown. */
function useResponse({ section, event }: EventProps): Response | undefined {
  const { session } = usePanel();
  const [shown, setShown] = useState<Response>();
  const isCurrent = section.history === useTimeline().recordings.loads.shown;
  // Asks again at each new step until the body is parsed JSON: it comes after the headers, and may be a stream that
  // goes on.
  const version = isSnapshot(shown?.body) && shown.body.type !== 'text' ? 0 : session.history.last;
  useEffect(() => {
    if (!isCurrent) return;
    session.client.request({ type: 'response', event: event.id }).then(
      (response) => {
        if (!response) return;
        const { headers, body, remark } = response;
        setShown({
          headers: new Capturer().capture(Object.fromEntries(headers)),
          body: body === undefined ? body : bodyValue(body),
          remark,
        });
      },
      // The page has gone.
      () => {},
    );
  }, [event.id, version, isCurrent, session.client]);
  return shown;
}

/** Method, address and status, then what was sent and what came back. */
export function RequestDetails({ section, event }: EventProps): JSX.Element {
  const { detail, outcome, status } = event;
  const { session } = usePanel();
  if (section.history === session.history) session.needValues([detail]);
  const response = useResponse({ section, event });
  const [method, url, sent] = ['method', 'url', 'body'].map((key) => textOf(propertyOf(detail, key)));
  const body = useMemo(() => sent && bodyValue(sent), [sent]);
  const headers = propertyOf(detail, 'headers');
  const query = queryOfRequest(section.history, event);
  return (
    <div class="event-response">
      <p class="request-line code">
        <strong>{method}</strong> {url}{' '}
        <span class={outcome === 'failed' ? 'badge warning' : 'badge'}>
          {status ?? (outcome === 'started' ? 'pending' : outcome)}
        </span>
        {query && <span class="muted"> for {query}</span>}
      </p>
      {sent !== undefined && <ValueView name="request body" value={body} startsOpen />}
      {response?.body !== undefined && <ValueView name="response" value={response.body} startsOpen />}
      {response?.remark && <p class="muted">{response.remark}</p>}
      {headers !== undefined && <ValueView name="request headers" value={headers} />}
      {response && <ValueView name="response headers" value={response.headers} />}
    </div>
  );
}
