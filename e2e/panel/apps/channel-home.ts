import { mountPanel } from '../../../panel/mount.tsx';

// A home for tests: the app is another page of the same origin, reached over a BroadcastChannel.
const channel = new BroadcastChannel(location.hash.slice(1));

mountPanel(document.body, {
  transport: {
    start(listener) {
      channel.onmessage = ({ data }) => {
        if (data === 'open') listener.onOpen();
        else if (data === 'close') listener.onClose();
        else listener.onMessage(data);
      };
      channel.postMessage('hello');
      return () => channel.close();
    },
    send: (text) => channel.postMessage(text),
  },
  openSource: (origin) => Object.assign(window, { openedSource: origin }),
});
