import { effect, signal } from '@preact/signals';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { notifyModelChange, ObservableModel, onModelChange, useObservedModel, useOwnedModel } from '../index.ts';
import { change, mount } from '../test-page.ts';

class Line extends ObservableModel {
  quantity = 1;
}

class Shop extends ObservableModel {
  name = 'shop';
  owner = { address: { city: 'Oslo', zip: '1' } };
  items = [{ price: 1 }, { price: 2 }];
  stock = new Map([
    ['a', { count: 1 }],
    ['b', { count: 2 }],
  ]);
  tags = new Set(['new']);
  notes = {};
  line = new Line();

  get total() {
    return this.items.reduce((sum, item) => sum + item.price, 0);
  }
  set city(city) {
    this.owner.address.city = city;
  }
  priceAt(index) {
    return this.items[index].price;
  }
  rename(name) {
    this.name = '';
    this.name = name;
  }
}

describe('a view renders only for what it read', () => {
  test.each([
    ['a property', (s) => s.name, (s) => s.items.pop(), (s) => (s.name = 'x'), 'x'],
    ['a nested property', (s) => s.owner.address.city, (s) => (s.owner.address.zip = '2'), (s) => (s.city = 'A'), 'A'],
    [
      'a replaced object',
      (s) => s.owner.address.zip,
      (s) => (s.city = 'A'),
      (s) => (s.owner = { address: { zip: 9 } }),
      9,
    ],
    ['an item', (s) => s.items[0].price, (s) => s.items.push({ price: 3 }), (s) => s.items.shift(), 2],
    ['a length', (s) => s.items.length, (s) => (s.items[0] = { price: 9 }), (s) => (s.items[4] = {}), 5],
    ['a truncated item', (s) => s.items[1]?.price, (s) => s.items[0].price++, (s) => (s.items.length = 1), undefined],
    ['a getter', (s) => s.total, (s) => s.items.reverse(), (s) => s.items[1].price++, 4],
    ['a method', (s) => s.priceAt(1), (s) => s.items[0].price++, (s) => s.items[1].price++, 3],
    ['a map entry', (s) => s.stock.get('a').count, (s) => s.stock.delete('b'), (s) => s.stock.get('a').count++, 2],
    ['a missing entry', (s) => s.stock.has('c'), (s) => s.stock.set('d', {}), (s) => s.stock.set('c', {}), true],
    ['map keys', (s) => [...s.stock.keys()], (s) => s.stock.set('a', {}), (s) => s.stock.delete('a'), 'b'],
    [
      'map values',
      (s) => [...s.stock].map(([, v]) => v.count),
      (s) => s.stock.delete('z'),
      (s) => s.stock.set('a', { count: 7 }),
      '7,2',
    ],
    ['a set', (s) => s.tags.size, (s) => s.tags.add('new'), (s) => s.tags.clear(), 0],
    ['object keys', (s) => Object.keys(s.owner), (s) => (s.owner.address = {}), (s) => delete s.owner.address, ''],
    ['an own key', (s) => Object.hasOwn(s.notes, 'a'), (s) => (s.name = 'x'), (s) => (s.notes.a = undefined), true],
    ['a nested model', (s) => s.line.quantity, (s) => (s.line.quantity = 1), (s) => s.line.quantity++, 2],
  ])('%s', (_, read, unrelated, related, expected) => {
    const shop = new Shop();
    const Reader = vi.fn(() => String(read(shop)));
    const { root } = mount(<Reader />);
    change(() => unrelated(shop));
    expect(Reader).toHaveBeenCalledTimes(1);
    change(() => related(shop));
    expect(Reader).toHaveBeenCalledTimes(2);
    expect(root.textContent).toBe(String(expected));
  });
});

test('a getter runs again only when what it read has changed', () => {
  const compute = vi.fn((n) => n * 2);
  class Counter extends ObservableModel {
    n = 1;
    other = 0;
    get double() {
      return compute(this.n);
    }
  }
  const counter = new Counter();
  expect([counter.double, counter.other++, counter.double, counter.n++, counter.double]).toEqual([2, 0, 2, 1, 4]);
  expect(compute).toHaveBeenCalledTimes(2);
});

test('a method is batched, bound to its model and keeps its identity', () => {
  const shop = new Shop();
  const names = [];
  const stop = effect(() => void names.push(shop.name));
  const rename = Reflect.get(shop, 'rename');
  rename('market');
  stop();
  expect(names).toEqual(['shop', 'market']);
  expect(Reflect.get(shop, 'rename')).toBe(rename);
});

test('subclasses, super calls, private fields and handed-in callbacks work as in any class', () => {
  const callback = () => {};
  class Outlet extends Shop {
    #renames = 0;
    onRename = callback;
    rename(name) {
      super.rename(`${name} ${++this.#renames}`);
    }
  }
  const outlet = new Outlet();
  outlet.rename('outlet');
  expect(outlet.name).toBe('outlet 1');
  expect(outlet).toBeInstanceOf(Shop);
  expect(outlet.onRename).toBe(callback);
  expect(JSON.parse(JSON.stringify(outlet)).items).toEqual([{ price: 1 }, { price: 2 }]);
});

test('an object is found again whether the app holds it or its proxy', () => {
  const shop = new Shop();
  const item = { price: 3 };
  shop.items.push(item);
  shop.items = shop.items.filter(() => true);
  shop.tags = new Set(shop.items);
  expect([shop.items.indexOf(item), shop.items.indexOf(shop.items[2])]).toEqual([2, 2]);
  expect([shop.tags.has(item), shop.tags.has(shop.items[2]), shop.tags.add(item).size]).toEqual([true, true, 3]);
});

test('dates, frozen objects, elements and instances of other classes are left as they are', () => {
  const shop = new Shop();
  for (const value of [new Date(), Object.freeze({ inner: {} }), <b />, new URL('http://localhost/')]) {
    shop.notes = value;
    expect(shop.notes).toBe(value);
  }
  expect(Object.freeze(shop.owner).address.city).toBe('Oslo');
});

test('an effect can push to an array without subscribing to it', () => {
  const shop = new Shop();
  const stop = effect(() => void shop.items.push({ price: 0 }));
  shop.items.pop();
  stop();
  expect(shop.items).toHaveLength(2);
});

test('after any array operations, a reader has seen what a plain array holds', () => {
  const index = fc.integer({ min: 0, max: 5 });
  const operation = fc.tuple(
    fc.constantFrom('push', 'pop', 'shift', 'unshift', 'splice', 'reverse', 'fill', 'copyWithin'),
    index,
    index,
  );
  const property = fc.property(fc.array(operation), index, (operations, at) => {
    const shop = new Shop();
    const plain = [1, 2, 3];
    shop.items = [...plain];
    const seen = {};
    const stops = [effect(() => void (seen.all = [...shop.items])), effect(() => void (seen.one = shop.items[at]))];
    for (const [method, ...args] of operations) {
      shop.items[method](...args);
      plain[method](...args);
      expect(seen).toEqual({ all: plain, one: plain[at] });
    }
    stops.forEach((stop) => stop());
  });
  fc.assert(property, { seed: 4 });
});

test('an owned model is made once and disposed of at unmount, with its effects; a handed one is not', () => {
  const outside = signal(0);
  const log = [];
  class Session extends ObservableModel {
    constructor() {
      super();
      log.push(`create ${outside.value}`);
      effect(() => void log.push(`effect ${outside.value}`));
    }
    dispose() {
      log.push('dispose');
    }
  }
  const Guest = ({ session }) => void useObservedModel(session);
  const Owner = vi.fn(({ guest }) => {
    const session = useOwnedModel(() => new Session());
    return guest && <Guest session={session} />;
  });
  const { show } = mount(<Owner guest />);
  show(<Owner guest={false} />);
  change(() => outside.value++);
  expect(log).toEqual(['create 0', 'effect 0', 'effect 1']);
  expect(Owner).toHaveBeenCalledTimes(2);
  show(null);
  return vi
    .waitFor(() => expect(log.at(-1)).toBe('dispose'))
    .then(() => {
      outside.value++;
      expect(log).toHaveLength(4);
    });
});

test('an observed model renders its view for any change, read or not', () => {
  const shop = new Shop();
  shop.notes.cycle = shop;
  const Observer = vi.fn(() => void useObservedModel(shop));
  mount(<Observer />);
  change(() => shop.stock.get('a').count++);
  change(() => shop.line.quantity++);
  change(() => shop.items.push({ price: 3 }));
  change(() => shop.items[2].price++);
  change(() => (shop.name = 'shop'));
  expect(Observer).toHaveBeenCalledTimes(5);
});

test('a change listener is called once per action until it is stopped', () => {
  const shop = new Shop();
  const listener = vi.fn();
  const stop = onModelChange(shop, listener);
  shop.rename('market');
  stop();
  shop.rename('stall');
  expect(listener).toHaveBeenCalledOnce();
});

test('a model can announce a change that is not tracked', () => {
  class Clock extends ObservableModel {
    #ticks = 0;
    get ticks() {
      return this.#ticks;
    }
    tick() {
      this.#ticks++;
      notifyModelChange(this);
    }
  }
  const clock = new Clock();
  const Face = () => String(clock.ticks);
  const { root } = mount(<Face />);
  change(() => clock.tick());
  expect(root.textContent).toBe('1');
});
