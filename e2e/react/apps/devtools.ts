import { connectWithCustomMessagingProtocol, initialize } from 'react-devtools-core/backend';

initialize();
connectWithCustomMessagingProtocol({ onSubscribe() {}, onUnsubscribe() {}, onMessage() {} });

/** The hooks that React DevTools' panel would list for the view that rendered the button. */
window.inspectCounter = () => {
  const [renderer] = window.__REACT_DEVTOOLS_GLOBAL_HOOK__.rendererInterfaces.values();
  const id = renderer.getElementIDForHostInstance(document.querySelector('button'));
  const owner = renderer.getOwnersList(id).find(({ displayName }) => displayName === 'Counter');
  return renderer.inspectElement(1, owner.id, null, true).value.hooks.data.map(({ name }) => name);
};
