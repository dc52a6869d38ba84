import { render } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { ObservableModel } from 'strata-devtools/runtime';

class Cart extends ObservableModel {
  items: string[] = [];
  add(item: string) {
    this.items.push(item);
  }
}

const cart = new Cart();

function Badge() {
  return <b>{cart.items.length}</b>;
}

function Total() {
  return <i>{cart.items.length * 3}</i>;
}

function Saver() {
  const [saved, setSaved] = useState(false);
  const save = () => {
    if (cart.items.length > 0) void fetch('/cart', { method: 'POST' }).then(({ ok }) => setSaved(ok));
  };
  useEffect(save, [cart.items.length]);
  return <output>{saved ? 'saved' : 'unsaved'}</output>;
}

render(
  <main>
    <button onClick={() => cart.add('tea')}>Add</button>
    <Badge />
    <Total />
    <Saver />
  </main>,
  document.getElementById('root')!,
);
