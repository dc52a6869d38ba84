import {
  batch,
  computed,
  createModel,
  effect,
  signal,
  useComputed,
  useModel,
  useSignal,
  useSignalEffect,
} from '@preact/signals';
import { createContext, render } from 'preact';
import { useContext } from 'preact/hooks';
import { log, request } from '../../contract/apps/log.ts';

const count = signal(0);
const double = computed(() => count.value * 2);
const scheme = signal('dark');
const isOpen = signal(true, { name: 'panel is open' });
const todos = signal([]);
const summary = computed(() => `${count.value} in all`);
const Scheme = createContext(null);
Object.assign(window, { batch, computed, count, double, scheme, signal, summary });

effect(() => {
  const seen = double.value;
  log(`double is ${seen}`);
  return () => log(`double was ${seen}`);
});

function Bound() {
  return (
    <p id="bound" class={scheme}>
      {count}
    </p>
  );
}

function Reader() {
  return <p id="double">{double.value}</p>;
}

function Badge() {
  return <p id="scheme">{useContext(Scheme).value}</p>;
}

function Stepper() {
  const steps = useSignal(0);
  const label = useComputed(() => `${steps.value} steps`);
  useSignalEffect(() => log(`steps ${steps.value}`));
  window.step ??= () => steps.value++;
  return (
    <>
      <button onClick={() => steps.value++}>step</button>
      <p id="steps">{label.value}</p>
    </>
  );
}

const Basket = createModel(() => {
  const items = signal(0);
  const receipt = signal('none');
  effect(() => void request(`/api/basket/${items.value}`, ({ path }) => (receipt.value = path)));
  return { items, receipt, actions: { add: () => items.value++ } };
});

function Checkout() {
  const basket = useModel(Basket);
  return <button onClick={basket.actions.add}>{basket.receipt}</button>;
}

function Todo({ todo }) {
  return <input type="checkbox" checked={todo.isDone} onChange={() => (todo.isDone.value = !todo.isDone.value)} />;
}

function App({ isWhole }) {
  const addTodo = () => (todos.value = [...todos.value, { id: todos.value.length, isDone: signal(false) }]);
  return (
    <Scheme.Provider value={scheme}>
      <button onClick={() => count.value++}>increment</button>
      <button onClick={() => (scheme.value = scheme.value === 'dark' ? 'light' : 'dark')}>scheme</button>
      <button onClick={() => (isOpen.value = !isOpen.value)}>toggle</button>
      <button onClick={addTodo}>todo</button>
      <Bound />
      <Reader summary={summary} />
      <Badge />
      {isOpen.value && <Stepper />}
      {isOpen.value && isWhole && <Checkout />}
      {todos.value.map((todo) => (
        <Todo key={todo.id} todo={todo} />
      ))}
    </Scheme.Provider>
  );
}

render(<App isWhole={location.pathname === '/whole'} />, document.getElementById('root'));
window.started = true;
