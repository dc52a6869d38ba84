import { ActionCreators, instrument } from '@redux-devtools/instrument';

// The extension's script for the page is in no package. This offers the same two globals, in the same order, over the
// package that does the extension's recording and time travel.

const stores = [];
const connections = [];

function extension() {
  return (createStore) =>
    (...args) => {
      stores.push(instrument()(createStore)(...args));
      return stores.at(-1);
    };
}

const composeAll =
  (...enhancers) =>
  (createStore) =>
    enhancers.reduceRight((create, enhancer) => enhancer(create), extension()(createStore));

window.__REDUX_DEVTOOLS_EXTENSION__ = extension;
window.__REDUX_DEVTOOLS_EXTENSION__.connect = () => {
  const connection = { sent: [], listener: undefined };
  connections.push(connection);
  return {
    init() {},
    send: (action, state) => connection.sent.push(`${action.type} ${JSON.stringify(state)}`),
    subscribe: (listener) => void (connection.listener = listener),
  };
};
window.__REDUX_DEVTOOLS_EXTENSION_COMPOSE__ = (...args) =>
  typeof args[0] === 'object' ? composeAll : composeAll(...args);

window.monitor = {
  log: () => [
    ...stores.map(({ liftedStore }) =>
      Object.values<any>(liftedStore.getState().actionsById).map((it) => it.action.type),
    ),
    ...connections.map(({ sent }) => sent),
  ],
  rewind() {
    for (const { liftedStore } of stores) liftedStore.dispatch(ActionCreators.jumpToState(0));
    const message = { type: 'DISPATCH', payload: { type: 'JUMP_TO_STATE' }, state: '{"bees":0}' };
    for (const { listener } of connections) listener(message);
  },
};
