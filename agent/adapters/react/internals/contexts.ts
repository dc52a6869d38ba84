import { PROVIDER } from './constants.ts';
import type { Context, ElementType, Fiber } from './types.ts';

/** 18 wraps the context in a provider object; from 19 the context is its own provider. */
export const providedBy = ({ tag, type }: Fiber): Context | undefined =>
  tag === PROVIDER ? (type._context ?? (type as Context)) : undefined;
export const providedValue = (fiber: Fiber): unknown => fiber.pendingProps.value;
/**
 * Reads `_currentValue2`, which react-dom never sets. It is the default only while no secondary renderer is rendering.
 */
export const defaultOf = (context: Context): unknown => context._currentValue2;
/** React's own contexts (cache, form status) have no provider. */
const isAppContext = (context: Context): boolean => Boolean(context.Provider);

/**
 * Whether `createContext` has just made this object, as opposed to a copy of one. A library may replace `Provider`
 * later.
 */
export const isNewContext = (context: Context): boolean =>
  context.Provider === context || (context.Provider as ElementType | null)?._context === context;

export function contextsReadBy(fiber: Fiber): Context[] | undefined {
  let contexts: Context[] | undefined;
  for (let read = fiber.dependencies?.firstContext; read; read = read.next) {
    if (!isAppContext(read.context) || contexts?.includes(read.context)) continue;
    if (contexts) contexts.push(read.context);
    else contexts = [read.context];
  }
  return contexts;
}

/** Each context that the fiber's latest render read, with what it got. */
export function valuesReadBy(fiber: Fiber): [Context, unknown][] {
  const values = new Map<Context, unknown>();
  for (let read = fiber.dependencies?.firstContext; read; read = read.next) {
    if (isAppContext(read.context)) values.set(read.context, read.memoizedValue);
  }
  return [...values];
}
