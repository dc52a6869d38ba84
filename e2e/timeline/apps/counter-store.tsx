import { render } from 'preact';
import { runEffect, useStore } from 'strata-devtools/runtime';

const counter = {
  name: 'counter',
  initial: { count: 1 },
  reduce: ({ count }, { type }) => ({
    state: { count: type === 'double' ? count * 2 : count + 1 },
    effect: runEffect('report', async () => {
      await fetch('/api/count');
    }),
  }),
};

function Counter() {
  const store = useStore(counter);
  return (
    <>
      <button onClick={() => store.send({ type: 'increment' })}>Increment</button>
      <button onClick={() => store.send({ type: 'double' })}>Double</button>
      <output>{store.state.count}</output>
    </>
  );
}

render(<Counter />, document.getElementById('root')!);
