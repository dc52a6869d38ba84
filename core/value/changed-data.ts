import { hasListeners, isEngine, UNSTORED } from './services.ts';
import { isSnapshot, itemsOf, sameList, type Snapshot, type Value } from './snapshot.ts';

/** A row may carry a handler or two. An object with more functions is something's interface. */
const MAX_HANDLERS = 2;

const isFunction = (value: Value): boolean => isSnapshot(value) && value.type === 'function';

/** A listener may also be an object of handlers. */
function isData(value: Value): boolean {
  if (!isSnapshot(value)) return true;
  if (value.type !== 'object') return !UNSTORED.has(value.type);
  const items = itemsOf(value);
  return !items.some(isFunction) || items.some((it) => it !== undefined && !isFunction(it));
}

/** A ref, an emitter or a client. */
function isMeantToChange(value: Snapshot, maxFunctions: number): boolean {
  if (value.type !== 'object') return false;
  if (hasListeners(value) || isEngine(value) || (value.size === 1 && value.keys?.[0] === 'current')) return true;
  return itemsOf(value).filter(isFunction).length > maxFunctions;
}

/** The objects in `before` whose own data is different in `after`, but for those inside what is meant to change. */
export function changedData(before: Value, after: Value): Snapshot[] {
  if (!isSnapshot(before) || !isSnapshot(after)) return [];
  const changed: Snapshot[] = [];
  const pairs = new Map([[before, after]]);
  for (const [was, is] of pairs) {
    // The value at the top may well be state beside the functions that set it.
    if (isMeantToChange(was, was === before ? Infinity : MAX_HANDLERS)) continue;
    const [olds, news] = [itemsOf(was), itemsOf(is)];
    // Such as a set of listeners.
    if (olds.length + news.length > 0 && !olds.some(isData) && !news.some(isData)) continue;
    let differs = was.size !== is.size || was.data !== is.data || !sameList(was.keys, is.keys);
    for (let i = 0; i < Math.min(olds.length, news.length); i++) {
      const [a, b] = [olds[i], news[i]];
      if (Object.is(a, b) || !isData(a) || !isData(b)) continue;
      if (!isSnapshot(a) || !isSnapshot(b) || a.type !== b.type || a.type === 'text') differs = true;
      else if (!pairs.has(a)) pairs.set(a, b);
    }
    if (differs) changed.push(was);
  }
  return changed;
}
