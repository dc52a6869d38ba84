import { expect, test, vi } from 'vitest';
import {
  constantBinding,
  createEnvironmentKey,
  dismiss,
  Environment,
  Sheet,
  useEnvironment,
  useViewState,
} from './index.ts';
import { change, mount } from './test-page.ts';

const Role = createEnvironmentKey('Role', 'guest');
const dialogs = () => [...document.querySelectorAll('[aria-modal]')];
const press = (key, shiftKey = false) =>
  change(() => document.activeElement.dispatchEvent(new KeyboardEvent('keydown', { key, shiftKey, bubbles: true })));
const pressOutside = () => change(() => dialogs()[0].parentElement.dispatchEvent(new MouseEvent('mousedown')));

function Close() {
  const close = useEnvironment(dismiss);
  return <button onClick={() => close()}>{useEnvironment(Role)}</button>;
}

function presenting(initial, sheet) {
  let state;
  function App() {
    state = useViewState(initial);
    return sheet(state);
  }
  return { ...mount(<App />), state };
}

test('a sheet stands outside its parent in the page, inherits from it, and stays put through renders', () => {
  const app = (role, before) => (
    <Environment values={Role.set(role)}>
      {before && <hr />}
      <Sheet open={constantBinding(true)} label="Add">
        <Close />
      </Sheet>
    </Environment>
  );
  const { root, show } = mount(app('member', false));
  show(app('admin', true));
  expect(dialogs().map((dialog) => dialog.textContent)).toEqual(['admin']);
  expect(root.contains(dialogs()[0])).toBe(false);
  show(null);
  expect([...document.body.children]).toEqual([root]);
});

test.each([
  ['dismiss', () => change(() => dialogs()[0].querySelector('button').click())],
  ['Escape', () => press('Escape')],
  ['a press outside', pressOutside],
])('%s closes a sheet and clears its binding', (_, close) => {
  const { state } = presenting(true, (open) => (
    <Sheet open={open} label="Add">
      {<Close />}
    </Sheet>
  ));
  close();
  expect([state.value, dialogs()]).toEqual([false, []]);
});

test('an optional presents an alert, which a press outside leaves open and dismissal clears', () => {
  const { state } = presenting(undefined, (item) => (
    <Sheet item={item} label="Problem" alert>
      {(code: number) => `code ${code}`}
    </Sheet>
  ));
  expect(dialogs()).toEqual([]);
  change(() => state.set(0));
  pressOutside();
  expect(dialogs().map((dialog) => [dialog.getAttribute('role'), dialog.textContent])).toEqual([
    ['alertdialog', 'code 0'],
  ]);
  press('Escape');
  expect([state.value, dialogs()]).toEqual([undefined, []]);
});

test('dismiss closes only the nearest of two sheets', () => {
  function Nested() {
    return (
      <Sheet open={useViewState(true)} label="Inner">
        {<Close />}
      </Sheet>
    );
  }
  presenting(true, (open) => (
    <Sheet open={open} label="Outer">
      {<Nested />}
    </Sheet>
  ));
  expect(dialogs().map((dialog) => dialog.getAttribute('aria-label'))).toEqual(['Outer', 'Inner']);
  change(() => dialogs()[1].querySelector('button').click());
  expect(dialogs().map((dialog) => dialog.getAttribute('aria-label'))).toEqual(['Outer']);
});

test('focus moves into a sheet, wraps inside it, and returns to the opener', async () => {
  const { root, state } = presenting(false, (open) => [
    <button id="opener" />,
    <Sheet open={open} label="Add">
      <input id="first" />
      <input id="last" />
      <input disabled />
    </Sheet>,
  ]);
  root.querySelector('button').focus();
  change(() => state.set(true));
  expect(document.activeElement.id).toBe('first');
  press('Tab', true);
  expect(document.activeElement.id).toBe('last');
  press('Tab');
  expect(document.activeElement.id).toBe('first');
  press('Escape');
  await vi.waitFor(() => expect(document.activeElement.id).toBe('opener'));
});
