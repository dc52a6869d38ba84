import type { Origin } from '../model.ts';
import type { Call, Definition } from './constructs.ts';
import type { Place } from './script.ts';

/** A frame of a stack, as it was written. */
export interface Caller {
  readonly place: Place;
  readonly call: Call | undefined;
  /** The function that the frame is in. */
  readonly scope: Definition | undefined;
}

type Names = Pick<Origin, 'variable' | 'hook' | 'dependencies'>;

const HOOK = /^use[A-Z0-9]/;
/** What a factory calls the thing that it makes, whatever that is for. */
const GENERIC = /^_?(context|ctx|signal|sig|s|store|result|observer)\d*$/i;
/** A library hook that calls one of these keeps its main value there. */
const STORE_HOOK = /^use(SyncExternalStore|Reducer)/;
const LAZY_HOOK = /^use(Memo|State)\d*$/;

/** `callers` runs outward from the first frame that is not the framework's, and has at least that one. */
export function originOfCall(callers: readonly Caller[]): Origin {
  const first = callers[0]!;
  const appIndex = callers.findIndex((it) => it.place.owner === 'app');
  const app = callers[appIndex];
  // A library's module-level code runs under the app's `import`, and is not done for the app.
  const isForApp = (app?.call ?? app?.scope) && callers.slice(0, appIndex).every((it) => it.scope || !it.place.isRead);
  if (!app || appIndex === 0 || !isForApp) return originAt(first.place, ownNames(callers));
  return originAt(app.place, app.call ? namesThroughLibrary(callers.slice(0, appIndex), callers.slice(appIndex)) : {});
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
  const own = call && variableOf(call);
  if (!call || !outer?.call) return { variable: own, hook };
  // One hook called twice in a view would give two equal labels, so each takes its caller's name.
  const { callee } = outer.call;
  const isRepeated = hook && outer.scope?.calls.some((it) => it !== outer.call && it.callee === callee);
  const isUnnamed = own === undefined ? call.isReturned : !hook && GENERIC.test(own);
  const given = isRepeated || isUnnamed ? ownNames(callers.slice(1)).variable : undefined;
  if (given === undefined) return { variable: own, hook };
  return { variable: isUnnamed || isResult(call) || !own ? given : `${given}.${own}`, hook };
}

/** The app called a library, which made the cell, key or effect: `const items = useSelector(…)`. */
function namesThroughLibrary(library: readonly Caller[], app: readonly Caller[]): Names {
  const { call } = library[0]!;
  const appCall = app[0]!.call!;
  const outer = ownNames(app);
  if (!HOOK.test(appCall.callee)) return outer;
  const hook = appCall.callee;
  if (call?.effect) {
    const dependencies = call.effect.dependencies ?? appCall.callback?.dependencies;
    return { variable: appCall.effect && outer.variable, hook, dependencies };
  }
  if (appCall.effect) return { variable: call && variableOf(call), hook };
  const inner = call && variableOf(call);
  const isMain =
    !inner ||
    GENERIC.test(inner) ||
    STORE_HOOK.test(call.callee) ||
    library.every((it) => it.call && isResult(it.call));
  return { variable: isMain ? outer.variable : `${outer.variable ?? hook}.${inner}`, hook };
}

function variableOf({ variable, isReturned, scope }: Call): string | undefined {
  // `const total = useMemo(() => computed(…), [])`
  const maker = scope?.parent;
  return isReturned && maker?.type === 'call' && LAZY_HOOK.test(maker.callee) ? maker.variable : variable;
}

/** The function around the call returns the call's value. */
function isResult({ isReturned, variable, scope }: Call): boolean {
  const aliases = scope?.aliases.filter(([, of]) => of === variable).map(([alias]) => alias) ?? [];
  return isReturned || (scope?.returns.some((it) => it === variable || aliases.includes(it)) ?? false);
}

function hookAround(scope: Definition | undefined): string | undefined {
  let named = scope;
  while (named && (named.variable === undefined || named.parent?.type === 'call')) named = named.scope;
  return HOOK.test(named?.variable ?? '') ? named?.variable : undefined;
}
