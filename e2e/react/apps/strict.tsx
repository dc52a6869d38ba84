import { Component, memo, StrictMode, useCallback, useEffect, useLayoutEffect, useReducer, useState } from 'react';
import { useSyncExternalStore } from 'react';
import { createRoot } from 'react-dom/client';
import { log } from '../../contract/apps/log.ts';

const listeners = new Set();
let ticks = 0;
const clock = {
  subscribe: (listener) => {
    log('subscribe');
    listeners.add(listener);
    return () => listeners.delete(listener);
  },
  read: () => {
    log('read');
    return ticks;
  },
  tick() {
    ticks++;
    for (const listener of listeners) listener();
  },
};

class Tally extends Component {
  state = { total: 0 };
  componentDidMount() {
    log('tally mounted');
  }
  componentDidUpdate(_, before) {
    log(`tally was ${before.total}`);
  }
  componentWillUnmount() {
    log('tally unmounted');
  }
  add = () => {
    this.setState(({ total }) => ({ total: total + 1 }));
    this.setState(
      ({ total }) => ({ total: total + 10 }),
      () => log('tally saved'),
    );
  };
  render() {
    log(`render tally ${this.state.total}`);
    return <button onClick={this.add}>tally</button>;
  }
}

const Steady = memo(function Steady({ onAdd, send }) {
  log('render steady');
  useEffect(() => log('steady effect'), [onAdd, send]);
  return null;
});

function Ticks() {
  const seen = useSyncExternalStore(clock.subscribe, clock.read);
  return <i>{seen}</i>;
}

function Ledger() {
  const [list, setList] = useState([]);
  const [sum, send] = useReducer((state, amount) => (log(`reduce ${amount}`), state + amount), 0);
  const add = useCallback(() => {
    setList((before) => (log('updater'), [...before, 'a']));
    setList((before) => [...before, 'b']);
    send(1);
    send(1);
  }, []);
  const tickTwice = () => {
    clock.tick();
    clock.tick();
  };
  log(`render ledger ${list.join('')} ${sum}`);
  useLayoutEffect(
    function measure() {
      log(`layout ${sum}`);
      return () => log(`undo layout ${sum}`);
    },
    [sum],
  );
  return (
    <>
      <button onClick={add}>add</button>
      <button onClick={() => setList(list)}>same</button>
      <button onClick={tickTwice}>tick</button>
      <Steady onAdd={setList} send={send} />
      {/* No keys: React 18 calls components again to say where, and must do so with the agent too. */}
      {[<Ticks />, <Ticks />]}
      {sum < 4 && <Tally />}
    </>
  );
}

export function strictLedger(container) {
  createRoot(container).render(
    <StrictMode>
      <Ledger />
    </StrictMode>,
  );
}
