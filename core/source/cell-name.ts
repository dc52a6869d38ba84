import type { Origin } from '../history/model.ts';
import type { Call, Definition } from './constructs.ts';
import { holdersOf, type Path, renamedFields, returnedPath } from './flow.ts';
import type { Caller } from './naming.ts';

// Names a hook's cell after a variable in the source, but only if that variable holds the cell's value.

const HOOK = /^use[A-Z0-9]/;
/** What each of React's hooks calls its cell, and where in the hook's result the value is. */
const CELL_HOOKS: readonly (readonly [callee: RegExp, noun: string, path: Path])[] = [
  [/^use(Action|Form)?State(?![a-zA-Z])/, 'state', ['0']],
  [/^useReducer(?![a-zA-Z])/, 'reducer', ['0']],
  [/^useOptimistic(?![a-zA-Z])/, 'optimistic', ['0']],
  [/^useTransition(?![a-zA-Z])/, 'transition', ['0']],
  [/^useSyncExternalStore(?![a-zA-Z])/, 'store', []],
];
/** For these the agent records what the hook returns, and not what it keeps. See agent/adapters/react/libraries/. */
const RESULT_CELLS = /^(useAtomValue useReducer|use(BaseQuery|Queries|Mutation) useState)$/;
/** The hooks inside TanStack Query and RTK Query whose store has the fields of the result that the app gets. */
const QUERY_HOOKS = /^(useBaseQuery|useQueryState)\d*$/;
/** The temporary variables that compilers make when they lower a destructuring. */
const TEMPORARY = /^_+(use[A-Z]|React\$|react\$|ref\d*$|[a-z]\d*$)|^(t\d+|\$)$/;
const MINIFIED = /^(?!id$|on$)[\w$]{1,2}$/;

/** A name that a compiler or, in a library, a minifier made up. */
export function isMadeUp(name: string, { place }: Caller): boolean {
  return TEMPORARY.test(name) || ((place.owner !== 'app' || !!place.isMinified) && MINIFIED.test(name));
}

export function hookAround(scope: Definition | undefined): string | undefined {
  let named = scope;
  while (named && (named.variable === undefined || named.parent?.type === 'call')) named = named.scope;
  return HOOK.test(named?.variable ?? '') ? named?.variable : undefined;
}

/** Undefined for a call that is none of React's hooks of state. */
export function cellHookOf({ callee }: Call): { noun: string; path: Path } | undefined {
  const [, noun, path] = CELL_HOOKS.find(([pattern]) => pattern.test(callee)) ?? [];
  return noun && path ? { noun, path } : undefined;
}

/** `count`, or `query.data` where the variable has the value inside it. */
function holderOf(caller: Caller, path: Path | undefined): string | undefined {
  const { call } = caller;
  if (!call?.scope?.flow || !path) return undefined;
  const holders = holdersOf(call.scope.flow, { end: call.end, path }).filter(({ name }) => !isMadeUp(name, caller));
  const best = holders.find((it) => it.path.length === 0) ?? holders[0];
  return best && best.name + best.path.map((key) => (/^\d+$/.test(key) ? `[${key}]` : `.${key}`)).join('');
}

/** For each frame, where the cell's value is in the result of its call. */
function pathsThrough(callers: readonly Caller[]): (Path | undefined)[] {
  const first = callers[0]!.call;
  // In minified code `useState` has another name, so a result that is destructured as an array is taken for
  // `[value, setter]`.
  let path = first && (cellHookOf(first)?.path ?? (first.isPair ? ['0'] : []));
  return callers.map(({ call }, i) => {
    const here = path;
    const flow = call?.scope?.flow;
    if (i === 0 && RESULT_CELLS.test(`${call?.scope?.variable} ${call?.callee}`)) path = [];
    else path = flow && here && returnedPath(flow, { end: call.end, path: here });
    return here;
  });
}

/** For each frame, the name of the cell's value in its function. */
export function variablesOf(callers: readonly Caller[]): (string | undefined)[] {
  return pathsThrough(callers).map((path, i) => holderOf(callers[i]!, path));
}

/** If the cell is a query's result, the app's own names for its fields, in the first function that has any. */
export function queryFieldsOf(callers: readonly Caller[], index: number): Origin['fields'] {
  const [{ call: first }] = callers as [Caller];
  const isInQuery = callers.slice(0, index).some(({ call }) => QUERY_HOOKS.test(call?.callee ?? ''));
  if (!isInQuery || !first || !cellHookOf(first)) return undefined;
  let path: Path | undefined = [];
  for (const caller of callers.slice(index)) {
    const { call } = caller;
    if (!path || !call?.scope?.flow) break;
    const fields = renamedFields(call.scope.flow, { end: call.end, path }).filter(
      (it) => !isMadeUp(it.variable, caller),
    );
    if (fields.length > 0) return fields;
    path = returnedPath(call.scope.flow, { end: call.end, path });
  }
  return undefined;
}

/** The app's frame is `callers[index]`, and calls a library's hook: `items` for `const items = useSelector(…)`. */
export function namesInLibraryHook(callers: readonly Caller[], index: number): Pick<Origin, 'variable' | 'hook'> {
  const [path, hook] = [pathsThrough(callers)[index], callers[index]!.call!.callee];
  const variables = variablesOf(callers);
  const variable = variables.slice(index).find(Boolean);
  if (variable) return { variable, hook };
  // The cell's value is the hook's whole result, which the app destructures, so the hook's name will do.
  if (path?.length === 0 || path?.join() === '0') return { hook };

  const inner = variables.slice(0, index).findLast(Boolean);
  const innerHook = callers
    .slice(0, index)
    .map(({ scope }) => hookAround(scope))
    .find((it) => it && it !== hook);
  const { call } = callers[0]!;
  const noun = (call && cellHookOf(call)?.noun) ?? (call?.callee === 'useRef' ? 'ref' : 'state');
  return { variable: `${hook}.${path?.join('.') ?? inner ?? innerHook ?? noun}`, hook };
}
