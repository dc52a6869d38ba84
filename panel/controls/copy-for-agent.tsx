import type { JSX } from 'preact';
import type { Topic } from '../../core/tools/handover.ts';
import { usePanel } from '../model/panel-model.ts';
import { useTimeline } from '../timeline/timeline-model.ts';
import { copyText } from '../value/copy-text.ts';
import { IconButton } from './icon.tsx';

const SPEECH_BUBBLE = 'M2.5 3.5h11v7.5H7.5L4.5 13.5V11h-2zM5.5 5.8L7 7.2L5.5 8.6M8.5 8.6h2';

/** Copies what a coding agent's own tool would say of the topic, in the page load on show. */
export function CopyForAgent({ topic }: { topic: Topic }): JSX.Element {
  const { session, home } = usePanel();
  const { recordings } = useTimeline();
  const copy = async (): Promise<void> => {
    const file = session.recording.peek()?.file;
    const [{ handoverText }, loads] = await Promise.all([
      import('../../core/tools/handover.ts'),
      // The picture tells a message that the page displayed from a secret.
      recordings.loads.gather({ picture: true }),
    ]);
    const where = home.isOnDevServer && !file ? 'live' : { file: file?.name };
    await copyText(handoverText(loads, recordings.masking, topic, where));
    session.say('Copied, with secrets masked. Paste it to your coding agent.');
  };
  return <IconButton icon={SPEECH_BUBBLE} label="Copy for an agent" onClick={() => session.attempt(copy)} />;
}
