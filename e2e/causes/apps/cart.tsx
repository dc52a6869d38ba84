import { createContext, useContext, useEffect, useReducer, useState } from 'react';
import { createRoot } from 'react-dom/client';

const ItemsContext = createContext<string[]>([]);

function Badge() {
  return <b>{useContext(ItemsContext).length}</b>;
}

function Total() {
  return <i>{useContext(ItemsContext).length * 3}</i>;
}

function Cart() {
  const [items, dispatch] = useReducer((list: string[], action: any) => [...list, action.item], []);
  const [saved, setSaved] = useState(false);
  useEffect(() => {
    async function save() {
      const response = await fetch('/cart', { method: 'POST', body: JSON.stringify(items) });
      setSaved((await response.json()).ok);
    }
    if (items.length > 0) void save();
  }, [items]);
  return (
    <ItemsContext.Provider value={items}>
      <button onClick={() => dispatch({ type: 'cart.add', item: 'tea' })}>Add</button>
      <Badge />
      <Total />
      <output>{saved ? 'saved' : 'unsaved'}</output>
    </ItemsContext.Provider>
  );
}

createRoot(document.getElementById('root')!).render(<Cart />);
