import { configureStore, createAsyncThunk, createSlice } from '@reduxjs/toolkit';
import { atom, getDefaultStore, useAtom, useAtomValue } from 'jotai';
import { memo } from 'react';
import { connect, Provider, useDispatch, useSelector } from 'react-redux';
import { create } from 'zustand';
import { mount } from './mount.tsx';

const sync = createAsyncThunk('tasks/sync', async () => (await (await fetch('/api/tasks')).json()).path);

const tasks = createSlice({
  name: 'tasks',
  initialState: { next: 1, byId: {}, syncedWith: 'nothing' },
  reducers: {
    added(state) {
      state.byId[state.next] = { title: `Task ${state.next++}`, isDone: false };
    },
    finished(state, { payload }) {
      state.byId[payload].isDone = true;
    },
    removed(state, { payload }) {
      delete state.byId[payload];
    },
  },
  extraReducers: (builder) =>
    builder.addCase(sync.fulfilled, (state, { payload }) => void (state.syncedWith = payload)),
});
const store = configureStore({ reducer: tasks.reducer });

const Task = memo(function Task({ id }) {
  // Throws for a task that the store no longer has, as such selectors do.
  const isDone = useSelector((state) => state.byId[id].isDone);
  const dispatch = useDispatch();
  return (
    <li>
      {`Task ${id} is ${isDone ? 'done' : 'open'} `}
      <button onClick={() => dispatch(tasks.actions.finished(id))}>{`Finish ${id}`}</button>
      <button onClick={() => dispatch(tasks.actions.removed(id))}>{`Remove ${id}`}</button>
    </li>
  );
});

const SyncStatus = connect(({ syncedWith }) => ({ syncedWith }), { onSync: sync })(({ syncedWith, onSync }) => (
  <button onClick={() => onSync()}>{`Synced with ${String(syncedWith)}`}</button>
));

function Tasks() {
  const byId = useSelector((state) => state.byId);
  const dispatch = useDispatch();
  return (
    <section>
      <button onClick={() => dispatch(tasks.actions.added())}>Add task</button>
      <ul>
        {Object.keys(byId).map((id) => (
          <Task key={id} id={id} />
        ))}
      </ul>
      <SyncStatus />
    </section>
  );
}

const useBasket = create((set) => ({
  apples: 0,
  note: '',
  addApple: () => set(({ apples }) => ({ apples: apples + 1 })),
  setNote: (note) => set({ note }),
}));

function Price() {
  const price: number = useBasket(({ apples }) => apples * 3);
  return <p>{`They cost ${price}`}</p>;
}

function Basket() {
  const basket = useBasket();
  return (
    <section>
      <button onClick={basket.addApple}>{`Apples: ${basket.apples}`}</button>
      <input aria-label="Note" value={basket.note} onChange={(event) => basket.setNote(event.target.value)} />
      {basket.apples > 0 && <Price />}
    </section>
  );
}

const celsiusAtom = atom(10);
const fahrenheitAtom = atom((get) => get(celsiusAtom) * 1.8 + 32);

function Fahrenheit() {
  const fahrenheit = useAtomValue(fahrenheitAtom);
  return <p>{`${fahrenheit} °F`}</p>;
}

function Thermostat() {
  const [celsius, setCelsius] = useAtom(celsiusAtom);
  return (
    <section>
      <button onClick={() => setCelsius(celsius + 5)}>{`Warmer than ${celsius}`}</button>
      {celsius !== 20 && <Fahrenheit />}
    </section>
  );
}

window.storeWrites = 0;
const count = () => window.storeWrites++;
store.subscribe(count);
useBasket.subscribe(count);
getDefaultStore().sub(celsiusAtom, count);

mount(
  'Stores',
  <Provider store={store}>
    <Tasks />
    <Basket />
    <Thermostat />
  </Provider>,
);
