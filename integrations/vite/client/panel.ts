import { openingPosition } from '../../../core/source/opening-position.ts';
import { mountPanel } from '../../../panel/mount.tsx';
import { devServerLink, devServerReruns } from '../../keeper/client/link.ts';
import { parentTransport } from './parent-transport.ts';

mountPanel(document.getElementById('root')!, {
  transport: parentTransport(),
  keeper: devServerLink,
  rerunServer: devServerReruns,
  isOnDevServer: true,
  openSource(origin) {
    const { line, column } = openingPosition(origin);
    const position = new URLSearchParams({ url: origin.url, line: String(line), column: String(column) });
    // Beside this script, which may come from another server than the page.
    void fetch(new URL(`open?${position.toString()}`, import.meta.url), { mode: 'no-cors' });
  },
  connectionHint: 'This page has no agent. It must load @strata/agent.js before its other scripts.',
});
