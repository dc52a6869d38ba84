// Works out a site's `Origin` from its stack: which frame to show, and what the source calls the cell, key or effect.

import type { Origin } from '../history/model.ts';
import { cellHookOf, hookAround, isMadeUp, namesInLibraryHook, queryFieldsOf, variablesOf } from './cell-name.ts';
import type { Call, Definition } from './constructs.ts';
import type { Place } from './script.ts';

/** A frame of a stack, mapped to the source as it was written. */
export interface Caller {
  readonly place: Place;
  readonly call: Call | undefined;
  /** The function that the frame is in. */
  readonly scope: Definition | undefined;
}

type Names = Pick<
  Origin,
  'variable' | 'hook' | 'fields' | 'dependencies' | 'within' | 'component' | 'closure' | 'takesValue'
>;

const COMPONENT = /^[A-Z]/;
const HOOK = /^use[A-Z0-9]/;
/** Variable names that factory functions use for whatever they make. The caller's name for the result is better. */
const GENERIC = /^_?(context|ctx|signal|sig|s|store|result|observer)\d*$/i;
const SETTER = /^set(?!Timeout$|Interval$|Item$)[A-Z]/;
const LAZY_HOOK = /^use(Memo|State)\d*$/;

/** `callers` runs outward from the first frame that is not the framework's, and has at least that one. */
export function originOfCall(callers: readonly Caller[]): Origin {
  const first = callers[0]!;
  const appIndex = callers.findIndex((it) => it.place.owner === 'app');
  const app = callers[appIndex];
  // A library's module-level code runs under the app's `import`, and is not done for the app.
  const isForApp = (app?.call ?? app?.scope) && callers.slice(0, appIndex).every((it) => it.scope || !it.place.isRead);
  if (!app || appIndex === 0 || !isForApp)
    return originAt(first.place, { ...ownNames(callers), ...functionsAround(first), ...callFacts(callers) });
  const names = app.call && { ...namesThroughLibrary(callers, appIndex), ...functionsAround(app) };
  return originAt(app.place, { ...names, ...closureIn(callers) });
}

/** The innermost hook's function on the stack that reads what it does not list. */
function closureIn(callers: readonly Caller[]): Pick<Origin, 'closure'> {
  const closure = callers.map(({ call, scope }) => call?.closure ?? scope?.closure).find((it) => it?.unlisted.length);
  return closure ? { closure } : {};
}

/** For a call that the app's code makes itself. */
function callFacts(callers: readonly Caller[]): Names {
  const [{ call, place }] = callers as [Caller];
  if (place.owner !== 'app' || !call) return closureIn(callers);
  const { closure, callback, takesValue } = call;
  if (closure && closure.runs !== 'timer') return { closure, ...(callback && { dependencies: callback.dependencies }) };
  return { ...closureIn(callers), ...(takesValue && SETTER.test(call.callee) && { takesValue }) };
}

/** For a function that was found by its text: a view, or an effect's callback. */
export function originOfFunction(place: Place): Origin {
  const { construct } = place;
  const call = construct?.parent;
  const isCallback = construct?.type === 'definition' && call?.type === 'call' && call.effect;
  if (isCallback) return originAt(place, ownNames([{ place, call, scope: call.scope }]));
  return originAt(place, { variable: construct?.variable });
}

function originAt({ url, path, line, column, owner, isMinified }: Place, names: Names): Origin {
  const variable = isMinified && (names.variable?.length ?? 0) < 3 ? undefined : names.variable;
  return { url, path, line, column, library: owner !== 'app', ...names, variable };
}

function ownNames(callers: readonly Caller[]): Names {
  const [{ call, scope }, outer] = callers as [Caller, ...Caller[]];
  const hook = hookAround(scope);
  if (call?.effect) {
    const { name, isGiven, isReference, dependencies } = call.effect;
    // A wrapper such as `useMount(callback)` only hands on what its caller wrote.
    const handed = isReference ? outer?.call?.callback : undefined;
    if (handed) return { variable: handed.name, hook, dependencies: dependencies ?? handed.dependencies };
    const isHooksOnly = hook !== undefined && scope?.calls.filter((it) => it.effect).length === 1;
    return { variable: call.variable ?? (isHooksOnly && !isGiven ? hook : name), hook, dependencies };
  }
  if (!call) return { hook };
  // One hook called twice in a view would give two equal labels, so each takes its caller's name.
  const isRepeated = hook && outer?.scope?.calls.some((it) => it !== outer.call && it.callee === outer.call?.callee);
  const isCell = call.scope?.flow && (cellHookOf(call) ?? call.isPair);
  const written = variableOf(call);
  const given = written === undefined || isMadeUp(written, callers[0]!) ? undefined : written;
  // `const [, refresh] = useReducer(…)` keeps only the setter.
  const own = isCell
    ? (variablesOf(callers).find(Boolean) ?? (call.isPair && given ? `state of ${given}` : undefined))
    : given;
  if (!outer?.call) return { variable: own, hook };
  const isUnnamed = !isCell && (own === undefined ? call.isReturned : !hook && GENERIC.test(own));
  if (isUnnamed) return { variable: madeName(callers.slice(1)) ?? own, hook };
  if (!isRepeated) return { variable: own, hook };
  const whole = outer.call.variable && !isMadeUp(outer.call.variable, outer) ? outer.call.variable : undefined;
  return { variable: variablesOf(callers)[1] ?? (own && whole ? `${own} of ${whole}` : own), hook };
}

/**
 * The name for what a factory returns. Where a library makes many in a `map`, each is prefixed with the module-level
 * variable that the outermost call is assigned to.
 */
function madeName(callers: readonly Caller[]): string | undefined {
  const { variable } = ownNames(callers);
  const isListed = callers[0]!.call?.callee === 'map' && callers[0]!.scope;
  const top = isListed ? callers.find(({ call, scope }) => call && !scope) : undefined;
  const asker = top?.call?.variable;
  return variable && asker && !isMadeUp(asker, top) ? `${asker}.${variable}` : variable;
}

/** `callers[index]` is the app's, and called a library, which made the cell, key or effect. */
function namesThroughLibrary(callers: readonly Caller[], index: number): Names {
  const { call } = callers[0]!;
  const appCall = callers[index]!.call!;
  const hook = appCall.callee;
  if (!HOOK.test(hook) && !(call && cellHookOf(call))) return ownNames(callers.slice(index));
  if (!call?.effect) {
    const fields = queryFieldsOf(callers, index);
    return { ...namesInLibraryHook(callers, index), ...(fields && { fields }) };
  }
  const dependencies = call.effect.dependencies ?? appCall.callback?.dependencies;
  return { variable: appCall.effect && ownNames(callers.slice(index)).variable, hook, dependencies };
}

function functionsAround(caller: Caller): Pick<Origin, 'within' | 'component'> {
  let around = caller.place.owner === 'app' ? caller.scope : undefined;
  while (around && !COMPONENT.test(around.variable ?? '')) around = around.scope;
  return { ...withinOf(caller), ...(around && { component: around.variable }) };
}

/** The name of the function around a frame. An anonymous callback counts as part of the function that passes it. */
function withinOf({ scope }: Caller): Pick<Origin, 'within'> {
  let named = scope;
  while (named && named.variable === undefined && named.parent?.type === 'call') named = named.scope;
  const within = named?.variable;
  return within && /^(?!use[A-Z]|on[A-Z])[a-z_$].{2}/.test(within) ? { within } : {};
}

function variableOf({ variable, isReturned, scope }: Call): string | undefined {
  // `const total = useMemo(() => computed(…), [])`
  const maker = scope?.parent;
  return isReturned && maker?.type === 'call' && LAZY_HOOK.test(maker.callee) ? maker.variable : variable;
}
