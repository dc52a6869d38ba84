import type { Answer } from '../../../core/keeper/keeper.ts';
import type { KeeperLink } from '../../../core/keeper/kept-loads.ts';
import type { PanelHome } from '../../../panel/home.ts';
import { READER_ADDRESS, SUBPROTOCOL } from '../protocol.ts';

/** Gives the keeper's first message on a socket with that role. */
async function hearFromKeeper(role: 'reader' | 'reruns', question?: string): Promise<string> {
  const address = new URL(await (Reflect.get(parent, READER_ADDRESS) as () => Promise<string>)());
  address.searchParams.set('as', role);
  const socket = new WebSocket(address, SUBPROTOCOL);
  const text = await new Promise<string>((resolve, reject) => {
    socket.onopen = () => question && socket.send(question);
    socket.onmessage = ({ data }) => resolve(data as string);
    socket.onclose = ({ reason }) => reject(new Error(reason || 'the dev server did not answer'));
  });
  socket.close();
  return text;
}

/** For the panel in a drawer: asks the dev server's keeper about the tab of the page around it. */
export const devServerLink: KeeperLink = {
  whyUnseen: 'the dev server has restarted since, or did not serve that page',
  ask: async (question) => JSON.parse(await hearFromKeeper('reader', JSON.stringify(question))) as Answer,
};

export const devServerReruns: PanelHome['rerunServer'] = {
  hasField: true,
  address: () =>
    hearFromKeeper('reruns').catch((cause: Error) => {
      throw new Error(`No rerun can be started from here: ${cause.message}.`, { cause });
    }),
};
