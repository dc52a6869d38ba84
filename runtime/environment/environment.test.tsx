import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import { describe, expect, test, vi } from 'vitest';
import * as strata from '../index.ts';
import { change, mount } from '../test-page.ts';

const { createEnvironmentAction, createEnvironmentKey, Environment, Isolated, provideObject, useEnvironment } = strata;
const Depth = createEnvironmentKey('Depth', 0);
const Role = createEnvironmentKey('Role', 'guest');
const Show = ({ of }) => `[${JSON.stringify(useEnvironment(of))}]`;
class Cart {}

describe('keys', () => {
  test('the nearest provider wins, and the default stands where there is none', () => {
    const { root } = mount([
      <Show of={Depth} />,
      <Environment values={Depth.set(1)}>
        <Show of={Depth} />
        <Environment values={Depth.set(undefined)}>
          <Show of={Depth} />
        </Environment>
        <Show of={Role} />
      </Environment>,
    ]);
    expect(root.textContent).toBe('[0][1][undefined]["guest"]');
  });

  test('a change renders the readers of that key and no other view', () => {
    const DepthReader = vi.fn(() => useEnvironment(Depth));
    const RoleReader = vi.fn(() => useEnvironment(Role));
    const children = [<DepthReader />, <RoleReader />];
    const app = (depth) => <Environment values={[Depth.set(depth), Role.set('admin')]}>{children}</Environment>;
    const { root, show } = mount(app(1));
    show(app(2));
    expect(root.textContent).toBe('2admin');
    expect([DepthReader.mock.calls.length, RoleReader.mock.calls.length]).toEqual([2, 1]);
  });

  test('modifiers can be reused and grouped, and a transform follows the inherited value', () => {
    const deeper = Depth.transform((depth) => depth + 1);
    const twiceDeeper = [deeper, deeper];
    const inner = (
      <Environment values={[twiceDeeper, deeper]}>
        <Show of={Depth} />
      </Environment>
    );
    const app = (depth) => <Environment values={[Depth.set(-1), Depth.set(depth)]}>{inner}</Environment>;
    const { root, show } = mount(app(10));
    expect(root.textContent).toBe('[13]');
    show(app(20));
    expect(root.textContent).toBe('[23]');
  });
});

describe('objects', () => {
  test('an instance is read by its class, or by the class that it is provided as', () => {
    class FakeCart {}
    const [cart, fake] = [new Cart(), new FakeCart()];
    const seen = [];
    const Reader = () => void seen.push(strata.useObject(Cart), strata.useOptionalObject(FakeCart));
    mount(
      <Environment values={provideObject(cart)}>
        <Reader />
        <Environment values={provideObject(fake, Cart)}>
          <Reader />
        </Environment>
      </Environment>,
    );
    expect(seen.map((object) => [cart, fake].indexOf(object))).toEqual([0, -1, 1, -1]);
  });

  test('a missing one throws, naming the class, the path and the mend', () => {
    const Total = () => void strata.useObject(Cart);
    const Checkout = () => (
      <Environment values={[Role.set('admin'), Depth.transform((depth) => depth)]}>
        <p>
          <Total />
        </p>
      </Environment>
    );
    const App = () => <Checkout />;
    expect(() => mount(<App />)).toThrow(
      'No Cart is provided to App > Checkout > Total. Put <Environment values={provideObject(new Cart())}> above it, ' +
        'inside any <Isolated>, or call useOptionalObject(Cart).',
    );
  });
});

describe('built-in values', () => {
  test('system values follow the browser, unless a subtree sets them', async () => {
    const { horizontalSizeClass, layoutDirection } = strata;
    const both = [<Show of={horizontalSizeClass} />, <Show of={layoutDirection} />];
    const { root } = mount([
      both,
      <Environment values={layoutDirection.set('ltr')}>{<Show of={layoutDirection} />}</Environment>,
    ]);
    expect(root.textContent).toBe('["regular"]["ltr"]["ltr"]');
    window.happyDOM.setViewport({ width: 639 });
    document.documentElement.setAttribute('dir', 'rtl');
    await vi.waitFor(() => expect(root.textContent).toBe('["compact"]["rtl"]["ltr"]'));
  });

  test('scenePhase cannot be set', () => {
    expect(Object.keys(strata.scenePhase)).toEqual(['name']);
  });

  test('textCase, lineLimit and font are plain keys', () => {
    const { root } = mount(
      <Environment
        values={[strata.textCase.set('uppercase'), strata.font.transform((font) => ({ ...font, size: 20 }))]}
      >
        <Show of={strata.textCase} />
        <Show of={strata.lineLimit} />
        <Show of={strata.font} />
      </Environment>,
    );
    expect(root.textContent).toBe('["uppercase"][undefined][{"family":"system-ui","size":20,"weight":400}]');
  });
});

describe('actions', () => {
  function actionOf(key, values = []) {
    const seen = [];
    const Caller = () => void seen.push(useEnvironment(key));
    const app = (modifiers) => <Environment values={modifiers}>{<Caller />}</Environment>;
    const { show } = mount(app(values));
    return { seen, provide: (modifiers) => show(app(modifiers)) };
  }

  test('an action keeps its identity and calls the current handler', () => {
    const greet = createEnvironmentAction('greet', (name: string) => `hello ${name}`);
    expect(actionOf(greet).seen[0]('you')).toBe('hello you');
    const { seen, provide } = actionOf(
      greet,
      greet.set(() => 'first'),
    );
    provide(greet.set(() => 'second'));
    expect(seen[1]).toBe(seen[0]);
    expect(seen[0]()).toBe('second');
  });

  test('a subtree can wrap the inherited handler', () => {
    const track = createEnvironmentAction('track', (event: string) => event);
    const { seen } = actionOf(
      track,
      track.transform((outer) => (event) => outer(`cart.${event}`)),
    );
    expect(seen[0]('add')).toBe('cart.add');
  });

  test('openURL opens pages in a new tab, hands other schemes over, and refuses scripts', () => {
    const open = vi.fn();
    vi.stubGlobal('open', open);
    const [openURL] = actionOf(strata.openURL).seen;
    openURL('http://localhost/help');
    openURL('tel:5550100');
    expect(() => openURL(' JavaScript:void 0')).toThrow('openURL does not run javascript: URLs.');
    vi.unstubAllGlobals();
    expect(open.mock.calls).toEqual([
      ['http://localhost/help', '_blank', 'noopener'],
      ['tel:5550100', '_self', 'noopener'],
    ]);
  });
});

test('an isolated boundary starts again from defaults, and lets plain contexts through', () => {
  const Plain = createContext('default');
  const Reader = () =>
    `${useEnvironment(Role)} ${useEnvironment(Depth)} ${typeof strata.useOptionalObject(Cart)} ${useContext(Plain)}`;
  const { root } = mount(
    <Plain.Provider value="plain">
      <Environment values={[Role.set('admin'), Depth.set(5), provideObject(new Cart())]}>
        <Isolated>
          <Environment values={Depth.transform((depth) => depth + 1)}>
            <Reader />
          </Environment>
        </Isolated>
      </Environment>
    </Plain.Provider>,
  );
  expect(root.textContent).toBe('guest 1 undefined plain');
});

describe('dumps', () => {
  function Inner({ children }) {
    return <Environment values={Role.set('admin')}>{children}</Environment>;
  }
  function App({ children }) {
    return (
      <Environment values={[Role.set('member'), provideObject(new Cart())]}>
        <Inner>{children}</Inner>
      </Environment>
    );
  }
  const role = { name: 'Role', value: 'admin', source: 'provider', providedBy: 'Inner' };
  const depth = { name: 'Depth', value: 0, source: 'default', providedBy: null };

  test('the whole environment lists each key once, with its nearest value', () => {
    let entries;
    const Leaf = () => void (entries = strata.useEnvironmentDump());
    mount(<App>{<Leaf />}</App>);
    const names = entries.map((entry) => entry.name);
    expect(names).toEqual([...new Set(names)]);
    expect(entries).toEqual(
      expect.arrayContaining([
        role,
        depth,
        { name: 'Cart', value: expect.any(Cart), source: 'provider', providedBy: 'App' },
        { name: 'colorScheme', value: 'light', source: 'system', providedBy: null },
      ]),
    );
  });

  test('chosen keys are printed once each, under the path, and the view does not subscribe to them', () => {
    const group = vi.spyOn(console, 'group').mockImplementation(() => {});
    const table = vi.spyOn(console, 'table').mockImplementation(() => {});
    let unread;
    const Leaf = () => strata.usePrintEnvironment(Role, Depth, Role);
    const leaf = <Leaf />;
    function Top() {
      unread = strata.useViewState(0);
      return <Environment values={Depth.set(unread.value)}>{leaf}</Environment>;
    }
    mount(<App>{<Top />}</App>);
    change(() => unread.value++);
    expect(group.mock.calls).toEqual([['Environment of App > Inner > Top > Leaf']]);
    expect(table.mock.calls).toEqual([[[role, { ...depth, source: 'provider', providedBy: 'Top' }]]]);
    vi.restoreAllMocks();
  });
});
