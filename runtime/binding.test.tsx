import * as preact from 'preact';
import { expect, test, vi } from 'vitest';
import { bind, constantBinding, createBinding, ObservableModel, useViewState } from './index.ts';
import { change, mount } from './test-page.ts';

function stateOf(initial) {
  let state;
  function Owner() {
    state = useViewState(initial);
    return null;
  }
  mount(<Owner />);
  return state;
}

test('the tests run on the Preact that the project names', () => {
  expect('createPortal' in preact).toBe(process.env.PREACT_PACKAGE !== 'preact10');
});

test('view state lasts across renders, is made once, and starts again after a re-mount', () => {
  const initial = vi.fn(() => 1);
  function Counter({ label }) {
    const count = useViewState(initial);
    return <button onClick={() => count.value++}>{`${label} ${count.value}`}</button>;
  }
  const { root, show } = mount(<Counter label="a" />);
  change(() => root.querySelector('button').click());
  show(<Counter label="b" />);
  expect(root.textContent).toBe('b 2');
  expect(initial).toHaveBeenCalledOnce();
  show(<Counter key="other" label="c" />);
  expect(root.textContent).toBe('c 1');
});

test('a child writes through a binding, and only the views that read it render', () => {
  const renders = [];
  const Field = ({ text }) => (renders.push('Field'), (<button onClick={() => text.set('new')} />));
  const Preview = ({ text }) => (renders.push('Preview'), text.value);
  function Owner() {
    renders.push('Owner');
    const text = useViewState('old');
    return [<Field text={text} />, <Preview text={text} />];
  }
  const { root } = mount(<Owner />);
  renders.length = 0;
  change(() => root.querySelector('button').click());
  expect(root.textContent).toBe('new');
  expect(renders).toEqual(['Preview']);
});

test('a field binding replaces its part of the state and shares the rest', () => {
  const before = { address: { city: 'Oslo', lines: ['a', 'b'] }, tags: [] };
  const state = stateOf(before);
  state.field('address').field('lines').field(1).value = 'c';
  expect(state.value).toEqual({ address: { city: 'Oslo', lines: ['a', 'c'] }, tags: [] });
  expect(state.value.tags).toBe(before.tags);
  expect(before.address.lines).toEqual(['a', 'b']);
  expect(state.field('address')).toBe(state.field('address'));
});

test('writing the value that a field already has leaves the state as it is', () => {
  const before = { n: 1 };
  const state = stateOf(before);
  state.field('n').set(1);
  expect(state.value).toBe(before);
});

test('an item binding follows its id, and ignores writes once the item is gone', () => {
  const list = stateOf([
    { id: 1, done: false },
    { id: 2, done: false },
  ]);
  const done = list.item(2).field('done');
  list.update((items) => items.toReversed());
  done.value = true;
  expect(list.value.map((item) => item.done)).toEqual([true, false]);
  expect(done.value).toBe(true);
  list.update((items) => items.slice(1));
  done.value = false;
  expect(done.value).toBe(true);
  expect(list.value).toEqual([{ id: 1, done: false }]);
});

test('an optional reads as its fallback until it is written', () => {
  const note = stateOf(undefined);
  const text = note.or({ text: 'none' }).field('text');
  expect([text.value, note.value]).toEqual(['none', undefined]);
  text.value = '';
  expect(note.value).toEqual({ text: '' });
});

test('isPresent is true for any value, falsy ones too, and false clears it', () => {
  const selected = stateOf(0);
  selected.isPresent.value = true;
  expect([selected.isPresent.value, selected.value]).toEqual([true, 0]);
  selected.isPresent.value = false;
  expect([selected.isPresent.value, selected.value]).toEqual([false, undefined]);
});

test('a binding to a model changes it in place, so other readers of the same object do not render', () => {
  class Profile extends ObservableModel {
    address = { city: 'Oslo', zip: '1' };
  }
  const profile = new Profile();
  const City = () => bind(profile, 'address').field('city').value;
  const Zip = vi.fn(() => profile.address.zip);
  const { root } = mount([<City />, <Zip />]);
  change(() => bind(profile, 'address').field('city').set('Bergen'));
  expect(root.textContent).toBe('Bergen1');
  expect(Zip).toHaveBeenCalledOnce();
  expect(bind(profile, 'address')).toBe(bind(profile, 'address'));
});

test('a binding can be made from a getter and a setter, or from a constant', () => {
  let cents = 250;
  const price = createBinding(
    () => cents / 100,
    (value) => (cents = value * 100),
  );
  price.value += 1;
  expect([price.value, cents]).toEqual([3.5, 350]);

  const fixed = constantBinding({ on: true });
  fixed.field('on').value = false;
  expect(fixed.value).toEqual({ on: true });
});
