import { effect, signal } from '@preact/signals-core';

// A framework in which a component runs once, as Vue's and Solid's do, and effects keep its nodes up to date. Like
// theirs, it tells a tool what it does through a global hook.

const tool = window.RUN_ONCE_TOOL;
let running;

function mount(component, provides = {}) {
  const parent = running;
  const instance = (running = { component, parent, provides, states: [], reads: [], children: [] });
  instance.node = component();
  running = parent;
  parent?.children.push(instance);
  return instance;
}

function state(name, first) {
  const held = signal(first);
  const entry = { name, value: first };
  running.states.push(entry);
  const set = (value) => {
    const done = tool?.willWrite(entry, value);
    held.value = value;
    done?.();
  };
  return [() => held.value, set];
}

function inject(name) {
  running.reads.push(name);
  for (let above = running; above; above = above.parent) if (name in above.provides) return above.provides[name];
  return undefined;
}

function Counter() {
  const unit = inject('Unit');
  const [count, setCount] = state('count', 0);
  const button = Object.assign(document.createElement('button'), { onclick: () => setCount(count() + 1) });
  effect(() => void (button.textContent = `${String(count())} ${String(unit)}`));
  return button;
}

function Pantry() {
  const main = document.createElement('main');
  main.append(mount(Counter).node);
  return main;
}

const root = mount(Pantry, { Unit: 'jars' });
const done = tool?.willMount(root);
document.getElementById('root').append(root.node);
done?.();
