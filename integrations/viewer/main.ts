import type { History } from '../../core/history/history.ts';
import { openRecording } from '../../core/recording/open.ts';
import { serveRecording } from '../../core/recording/serve.ts';
import { mountPanel } from '../../panel/mount.tsx';
import { showPictureAlone } from '../../panel/picture/alone.ts';

// The page that `strata view` serves, with the file's bytes beside it.

const query = new URLSearchParams(location.search);
const root = document.getElementById('root')!;
const status = root.appendChild(document.createElement('p'));
status.role = 'status';
status.style.margin = '2em';

function stepAskedFor({ first, last }: History): number {
  const text = query.get('step');
  if (text === null) return last;
  if (/^\d+$/.test(text) && Number(text) >= first && Number(text) <= last) return Number(text);
  throw new Error(`It has no step ${JSON.stringify(text)}: its steps are ${first} to ${last}.`);
}

try {
  const response = await fetch('recording');
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  const recording = await openRecording(new Uint8Array(await response.arrayBuffer()), {
    onProgress: (done) => (status.textContent = `Opening the recording: ${Math.round(done * 100)}%`),
  });
  const step = stepAskedFor(recording.history);
  if (query.has('page')) showPictureAlone(root, recording.pictures ?? [], step);
  else mountPanel(root, { transport: serveRecording(recording, step) });
  status.remove();
} catch (error) {
  status.role = 'alert';
  status.textContent = `The recording cannot be opened. ${(error as Error).message}`;
}
