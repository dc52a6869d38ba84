import { memo, useRef, useState, useSyncExternalStore } from 'react';

// The shapes by which MobX and Formik are known, without the packages.

const box = { name_: 'Cart.count', value_: 0, observers_: new Set() };
const cart = Object.defineProperties(
  {},
  {
    count: { enumerable: true, get: () => box.value_ },
    [Symbol('mobx administration')]: { value: { name_: 'Cart', target_: {}, values_: new Map([['count', box]]) } },
  },
);
const observer = { stateVersion: Symbol(), reaction: { observing_: [box, { name_: 'Shop.cart', value_: cart }] } };
const subscribe = (listener) => (box.observers_.add(listener), () => box.observers_.delete(listener));

function add() {
  box.value_++;
  observer.stateVersion = Symbol();
  for (const listener of box.observers_) listener();
}

function observerComponent() {
  useRef(observer);
  useSyncExternalStore(subscribe, () => observer.stateVersion);
  return <button onClick={add}>add</button>;
}
const Basket = memo(Object.defineProperty(observerComponent, 'name', { value: 'Basket', writable: true }));
export const Observed = () => <Basket />;

export function Submitted() {
  const [, setIteration] = useState(0);
  const state = useRef({ touched: {}, submitCount: 0 });
  const submit = () => {
    state.current = { ...state.current, submitCount: state.current.submitCount + 1 };
    setIteration((n) => n + 1);
  };
  return <button onClick={submit}>{`sent ${state.current.submitCount}`}</button>;
}
