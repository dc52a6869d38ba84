import { composeWithDevTools, devToolsEnhancer } from '@redux-devtools/extension';
import { configureStore, createAsyncThunk, createSlice, legacy_createStore as createStore } from '@reduxjs/toolkit';
import { createRoot } from 'react-dom/client';
import { Provider, useDispatch, useSelector } from 'react-redux';
import { create } from 'zustand';
import { devtools } from 'zustand/middleware';

const load = createAsyncThunk('cart/load', async () => (await (await fetch('/api/tea')).json()).path);
const cart = createSlice({
  name: 'cart',
  initialState: [],
  reducers: { added: (items, { payload }) => void items.push(payload) },
  extraReducers: (builder) => builder.addCase(load.fulfilled, (items, { payload }) => void items.push(payload)),
});

function Cart() {
  const items = useSelector((state) => state);
  const dispatch = useDispatch();
  return (
    <>
      <button onClick={() => dispatch(cart.actions.added('jam'))}>Add</button>
      <button onClick={() => dispatch(load())}>Load</button>
      <output>{items.length}</output>
    </>
  );
}

const tally = (count = 0, { type, by }) => (type === 'RAISE' ? count + by : count);

function Tally({ label }) {
  const count = useSelector((state) => state);
  const dispatch = useDispatch();
  return (
    <>
      <button onClick={() => dispatch({ type: 'RAISE', by: 2 })}>{label}</button>
      <output>{count}</output>
    </>
  );
}

const useHive = create(
  devtools((set) => ({
    bees: 0,
    hatch: (more) => set(({ bees }) => ({ bees: bees + more }), false, { type: 'hive/hatch', more }),
    swarm: () => set({ bees: 50 }),
  })),
);
const usePond = create((set) => ({ frogs: 0, spawn: () => set({ frogs: 4 }) }));

function Garden() {
  const bees = useHive((state) => state.bees);
  const frogs = usePond((state) => state.frogs);
  return (
    <>
      <button onClick={() => useHive.getState().hatch(3)}>Hatch</button>
      <button onClick={() => useHive.getState().swarm()}>Swarm</button>
      <button onClick={() => usePond.getState().spawn()}>Spawn</button>
      <output>{bees}</output>
      <output>{frogs}</output>
    </>
  );
}

createRoot(document.getElementById('root')).render(
  <>
    <Provider store={configureStore({ reducer: cart.reducer })}>
      <Cart />
    </Provider>
    <Provider store={createStore(tally, composeWithDevTools())}>
      <Tally label="Composed" />
    </Provider>
    <Provider store={createStore(tally, devToolsEnhancer())}>
      <Tally label="Enhanced" />
    </Provider>
    <Garden />
  </>,
);
