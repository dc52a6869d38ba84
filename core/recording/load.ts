import { BatchEncoder } from '../protocol/batch-codec.ts';
import type { Client } from '../protocol/client.ts';
import { partsOf } from '../protocol/history-parts.ts';
import type { Contents } from './contents.ts';

/** Makes these the history and the pictures of the client's page. Load the pending values first. */
export async function loadRecording(client: Client, contents: Contents, pictures: unknown): Promise<void> {
  const answers: Promise<boolean>[] = [];
  for (const part of partsOf(contents.checkpoint, contents.steps)) {
    // The pause lets the part before leave.
    if (answers.length > 0) await new Promise((resolve) => setTimeout(resolve));
    answers.push(
      client.request({ type: 'loadPart', part }).then(
        () => true,
        () => false,
      ),
    );
  }
  // An agent of an earlier release takes no parts. Any other fault will be met again, and reported then.
  const isThere = (await Promise.all(answers)).every(Boolean);
  const recording = isThere ? null : new BatchEncoder(Infinity).write(contents);
  await client.request({ type: 'load', recording, pictures });
}
