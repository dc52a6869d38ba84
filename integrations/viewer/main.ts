import { openRecording } from '../../core/recording/open.ts';
import { serveRecording } from '../../core/recording/serve.ts';
import { mountPanel } from '../../panel/mount.tsx';

// The page that `strata view` serves, with the file's bytes beside it.

const root = document.getElementById('root')!;
const status = root.appendChild(document.createElement('p'));
status.role = 'status';
status.style.margin = '2em';

try {
  const response = await fetch('recording');
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  const recording = await openRecording(new Uint8Array(await response.arrayBuffer()), {
    onProgress: (done) => (status.textContent = `Opening the recording: ${Math.round(done * 100)}%`),
  });
  status.remove();
  mountPanel(root, { transport: serveRecording(recording) });
} catch (error) {
  status.role = 'alert';
  status.textContent = `The recording cannot be opened. ${(error as Error).message}`;
}
