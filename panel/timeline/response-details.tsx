import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Capturer } from '../../core/value/capture.ts';
import type { Value } from '../../core/value/snapshot.ts';
import { usePanel } from '../model/panel-model.ts';
import { ValueView } from '../value/value-view.tsx';
import type { EventProps } from './event-links.tsx';

function parsed(body: string): unknown {
  try {
    return JSON.parse(body);
  } catch {
    return body;
  }
}

/** What the app read in answer to a request. It is not in the history, and is fetched from the tape when shown. */
export function ResponseDetails({ section, event }: EventProps): JSX.Element | null {
  const { session } = usePanel();
  const [shown, setShown] = useState<{ headers: Value; body: Value; remark: string | undefined }>();
  const isCurrent = section.history === session.history;
  // Asks again at each new step until the body is parsed JSON: it comes after the headers, and may be a stream that
  // goes on.
  const version = typeof shown?.body === 'object' && shown.body?.type !== 'text' ? 0 : session.history.last;
  useEffect(() => {
    if (!isCurrent) return;
    session.client.request({ type: 'response', event: event.id }).then(
      (response) => {
        const capturer = new Capturer();
        const { headers = [], body, remark } = response ?? {};
        if (response)
          setShown({
            headers: capturer.capture(Object.fromEntries(headers)),
            body: body === undefined ? body : capturer.capture(parsed(body)),
            remark,
          });
      },
      // The page has gone, or its agent is an earlier release.
      () => {},
    );
  }, [event.id, version]);
  if (!shown) return null;
  return (
    <div class="event-response">
      {shown.body !== undefined && <ValueView name="response" value={shown.body} />}
      {shown.remark && <p class="muted">{shown.remark}</p>}
      <ValueView name="response headers" value={shown.headers} />
    </div>
  );
}
