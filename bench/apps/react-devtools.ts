import { connectWithCustomMessagingProtocol, initialize } from 'react-devtools-core/backend';

window.treeOperations = 0;
initialize();
connectWithCustomMessagingProtocol({
  onSubscribe() {},
  onUnsubscribe() {},
  onMessage(event) {
    if (event === 'operations') window.treeOperations++;
  },
});
