import type { Client } from '../client/client.ts';
import { partsOf } from '../protocol/history-parts.ts';
import type { Contents } from './contents.ts';

/** Makes these the history and the pictures of the client's page. Load the pending values first. */
export async function loadRecording(client: Client, contents: Contents, pictures: unknown): Promise<void> {
  const answers: Promise<null>[] = [];
  for (const part of partsOf(contents.checkpoint, contents.steps)) {
    // The pause lets the part before leave.
    if (answers.length > 0) await new Promise((resolve) => setTimeout(resolve));
    answers.push(client.request({ type: 'loadPart', part }));
    // It is awaited only after the last part.
    answers.at(-1)!.catch(() => {});
  }
  await Promise.all(answers);
  await client.request({ type: 'load', pictures });
}
