// Type tests. `npm run typecheck` compiles this file, and fails on an `@ts-expect-error` line that has no error.
import { expectTypeOf } from 'vitest';
import * as strata from './index.ts';
import type { Binding, Feature, Store } from './index.ts';

const Role = strata.createEnvironmentKey<'guest' | 'admin'>('Role', 'guest');
const track = strata.createEnvironmentAction('track', (_event: string, _count?: number) => {});

class Cart extends strata.ObservableModel {
  readonly id: string = 'cart';
  note = '';
  get total(): number {
    return 0;
  }
  clear(): void {}
}

export function Keys(): void {
  expectTypeOf(strata.useEnvironment(Role)).toEqualTypeOf<'guest' | 'admin'>();
  expectTypeOf(strata.useEnvironment(strata.createEnvironmentKey('Count', 0))).toEqualTypeOf<number>();
  expectTypeOf(strata.useEnvironment(strata.reducedMotion)).toEqualTypeOf<boolean>();
  expectTypeOf(strata.useEnvironment(strata.locale)).toEqualTypeOf<string>();
  expectTypeOf(strata.useEnvironment(track)).toEqualTypeOf<(event: string, count?: number) => void>();
  expectTypeOf(strata.useObject(Cart)).toEqualTypeOf<Cart>();
  expectTypeOf(strata.useOptionalObject(Cart)).toEqualTypeOf<Cart | undefined>();
  strata.useEnvironmentDump(Role, strata.scenePhase, track);
  strata.provideObject(new Cart());
  // @ts-expect-error Not one of the key's values.
  Role.set('owner');
  // @ts-expect-error A transform keeps the key's type.
  Role.transform(() => 1);
  // @ts-expect-error scenePhase is read-only.
  strata.scenePhase.set('active');
  // @ts-expect-error The handler takes other arguments.
  track.set((_event: number) => {});
  // @ts-expect-error A stand-in must fit the class.
  strata.provideObject({ note: '' }, Cart);
  // @ts-expect-error A key is not a modifier.
  strata.Environment({ values: Role });
}

export function Bindings(): unknown[] {
  const form = strata.useViewState({ title: '', rows: [{ id: 1, done: false }] });
  const problem = strata.useViewState<Error>();
  expectTypeOf(strata.useViewState(() => 0)).toEqualTypeOf<Binding<number>>();
  expectTypeOf(strata.useViewState(false).value).toEqualTypeOf<boolean>();
  expectTypeOf(form.field('rows').item(1).field('done').value).toEqualTypeOf<boolean>();
  expectTypeOf(problem.or(new Error()).value).toEqualTypeOf<Error>();
  expectTypeOf(problem.isPresent).toEqualTypeOf<Binding<boolean>>();
  expectTypeOf(strata.bind(new Cart(), 'note')).toEqualTypeOf<Binding<string>>();
  // @ts-expect-error No such field.
  form.field('name');
  // @ts-expect-error The field holds a string.
  form.field('title').set(1);
  // @ts-expect-error The ids are numbers.
  form.field('rows').item('1');
  // @ts-expect-error Only a list has items.
  form.item(1);
  // @ts-expect-error An optional needs `or` before its fields.
  problem.field('message');
  // @ts-expect-error Only an optional can be cleared.
  form.isPresent.set(false);
  // @ts-expect-error A getter cannot be written.
  strata.bind(new Cart(), 'total');
  // @ts-expect-error Nor can a read-only field.
  strata.bind(new Cart(), 'id');
  // @ts-expect-error Nor a method.
  strata.bind(new Cart(), 'clear');
  // @ts-expect-error A child could write any string into it.
  const wider: Binding<string> = strata.useViewState<'a' | 'b'>('a');
  return [
    wider,
    <strata.Sheet item={problem} label="Problem">
      {(error) => expectTypeOf(error).toEqualTypeOf<Error>()}
    </strata.Sheet>,
    // @ts-expect-error `open` takes a boolean binding.
    <strata.Sheet open={form} label="Form" />,
  ];
}

type Add = { type: 'add'; by: number };
declare const counter: Feature<number, Add, { role: 'guest' | 'admin' }>;
declare const plain: Feature<number, Add>;

export function Stores(): void {
  expectTypeOf(strata.useStore(counter)).toEqualTypeOf<Store<number, Add>>();
  expectTypeOf(strata.createStore(plain).scope(String)).toEqualTypeOf<Store<string, Add>>();
  strata.createTestStore(counter, { dependencies: { role: 'admin' } });
  // @ts-expect-error The dependencies are missing.
  strata.createTestStore(counter);
  // @ts-expect-error Not one of its actions.
  strata.createStore(plain).send({ type: 'reset' });
  // @ts-expect-error The channel carries strings.
  new strata.Channel<string>('toasts').send(1);
}
