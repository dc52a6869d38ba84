import type { History } from '../../core/history/history.ts';
import { openRecording } from '../../core/recording/open.ts';
import { loadIndex } from '../../core/recording/page-load.ts';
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
  const served = recording.loads[loadIndex(recording, query.has('load') ? Number(query.get('load')) : undefined)]!;
  const step = stepAskedFor(served.history);
  if (query.has('page')) showPictureAlone(root, served.pictures ?? [], step);
  else
    mountPanel(root, {
      transport: serveRecording(served, step),
      recording: { loads: recording.loads, served },
      rerunServer: { address: async () => location.href },
    });
  status.remove();
} catch (error) {
  status.role = 'alert';
  status.textContent = `The recording cannot be opened. ${(error as Error).message}`;
}
