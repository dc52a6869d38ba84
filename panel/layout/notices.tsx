import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { unreadOverrides } from '../../core/client/overrides.ts';
import { noticesAt } from '../../core/query/notices.ts';
import { refOf } from '../../core/query/views.ts';
import { counted } from '../../core/text/numbers.ts';
import { NONE } from '../../core/history/model.ts';
import type { Notice } from '../../core/protocol/messages.ts';
import { Icon, IconButton, ICONS } from '../controls/icon.tsx';
import { ViewLink } from '../controls/view-link.tsx';
import { usePanel } from '../model/panel-model.ts';

const MESSAGE_MS = 8_000;
const SHOWN_AT_FIRST = 2;

type Tone = 'info' | 'warning' | 'error';

const TOPICS: Record<Notice['topic'], { title: string; tone: Tone }> = {
  error: { title: 'Fault in Strata', tone: 'error' },
  travel: { title: 'Not restored', tone: 'warning' },
  limit: { title: 'Limit reached', tone: 'warning' },
  override: { title: 'Override', tone: 'warning' },
  support: { title: 'Limited support', tone: 'info' },
};

function Strip(props: { tone: Tone; onDismiss?: () => void; children: ComponentChildren }): JSX.Element {
  return (
    <div class={`notice ${props.tone}`}>
      <Icon path={props.tone === 'info' ? ICONS.info : ICONS.warning} />
      <p>{props.children}</p>
      {props.onDismiss && <IconButton icon={ICONS.close} label="Dismiss" onClick={props.onDismiss} />}
    </div>
  );
}

function AgentNotices(): JSX.Element {
  const { session } = usePanel();
  const { status, history, client } = session;
  // Each sync replaces `status`.
  const unread = useMemo(() => unreadOverrides(client, true), [status, session.named.value]);
  const [dismissed, setDismissed] = useState<readonly string[]>([]);
  const [showsAll, setShowsAll] = useState(false);
  useEffect(() => setDismissed([]), [history]);
  const notices = [...noticesAt(session, status.notices), ...unread].filter(({ text }) => !dismissed.includes(text));
  const more = notices.length - SHOWN_AT_FIRST;
  return (
    <>
      {notices.slice(0, showsAll ? undefined : SHOWN_AT_FIRST).map(({ topic, text, view: id = NONE }, i) => {
        const view = history.findView(id);
        return (
          <Strip key={i} tone={TOPICS[topic].tone} onDismiss={() => setDismissed([...dismissed, text])}>
            <strong>{TOPICS[topic].title}:</strong> {text} {view && <ViewLink view={refOf(session, view)} />}
          </Strip>
        );
      })}
      {more > 0 && (
        <button type="button" class="link more-notices" aria-expanded={showsAll} onClick={() => setShowsAll(!showsAll)}>
          {showsAll ? 'Show fewer notices' : `Show ${counted(more, 'more notice')}`}
        </button>
      )}
    </>
  );
}

function LastMessage(): JSX.Element {
  const { message } = usePanel().session;
  const { tone, text } = message.value ?? {};
  const dismiss = (): void => void (message.value = undefined);
  useEffect(() => {
    const timer = tone === 'info' ? setTimeout(dismiss, MESSAGE_MS) : undefined;
    return () => clearTimeout(timer);
  }, [message.value]);
  // A live region must be there before its text is, or it is not announced.
  return (
    <div class="toast" role="status">
      {tone && (
        <Strip tone={tone} onDismiss={dismiss}>
          {text}
        </Strip>
      )}
    </div>
  );
}

export function Notices(): JSX.Element {
  const { session, home } = usePanel();
  const { client, history } = session;
  const recording = session.recording.value;
  return (
    <>
      <section class="notices" aria-label="Notices" aria-live="polite">
        {recording?.file && (
          <Strip tone="info">
            Showing the recording <strong>{recording.file.name}</strong>.{' '}
            <button type="button" class="link" onClick={() => session.closeRecording()}>
              Close the recording
            </button>
          </Strip>
        )}
        {recording && !recording.file && !home.recording && (
          <Strip tone="info">
            Showing an earlier page load.{' '}
            <button type="button" class="link" onClick={() => session.closeRecording()}>
              Back to the page
            </button>
          </Strip>
        )}
        {!client.connected && history.last > 0 && (
          <Strip tone="warning">The page is not answering. This is what it recorded until then.</Strip>
        )}
        {client.glimpseOf !== undefined && (
          <Strip tone="info">Loading {counted(client.glimpseOf, 'view')} and their history. These are the first.</Strip>
        )}
        {client.fault && <Strip tone="error">{client.fault}</Strip>}
        <AgentNotices />
      </section>
      <LastMessage />
    </>
  );
}
