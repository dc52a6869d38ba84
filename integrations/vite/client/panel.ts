import { mountPanel } from '../../../panel/mount.tsx';
import { parentTransport } from './parent-transport.ts';

mountPanel(document.getElementById('root')!, {
  transport: parentTransport(),
  openSource({ url, line, column }) {
    void fetch(`open?${new URLSearchParams({ url, line: String(line), column: String(column) }).toString()}`);
  },
  connectionHint: 'This page has no agent. It must load @strata/agent.js before its other scripts.',
});
