import { FRAGMENT, LAZY, SUSPENSE } from './constants.ts';
import { viewKindOf } from './tree.ts';
import type { Fiber, Notes, ServerRender, Streamed } from './types.ts';

function rendersIn(notes: Notes): ServerRender[] | undefined {
  const renders = notes?.filter((note): note is ServerRender => typeof note.name === 'string');
  return renders?.length ? renders : undefined;
}

/** The Server Components whose output begins at the fiber, outermost first. */
export const serverRendersOf = (fiber: Fiber): ServerRender[] | undefined => rendersIn(fiber._debugInfo);

/**
 * The Server Components that returned the array that is the fiber's children. React puts their `_debugInfo` on the
 * array, and on no fiber.
 */
export function serverRendersOfChildren(fiber: Fiber): ServerRender[] | undefined {
  const props = fiber.pendingProps as { children?: unknown } | null;
  let list = (fiber.tag === FRAGMENT ? props : props?.children) as Streamed | null | undefined;
  while (list?.$$typeof === LAZY) list = list._payload?.value;
  const renders = Array.isArray(list) ? rendersIn((list as Streamed)._debugInfo) : undefined;
  if (!renders || fiber._debugInfo?.includes(renders[0]!)) return undefined;
  // A component need not render its children, or only them.
  const first = fiber.child?.pendingProps;
  const isOutput = viewKindOf(fiber) !== 'component' || (list as Streamed[]).some((it) => (it?.props ?? it) === first);
  return isOutput && fiber.tag !== SUSPENSE ? renders : undefined;
}

/**
 * Whether the Server Component may have awaited something, as a cached one always does. In `_debugInfo`, a call that
 * returned at once is followed by a single entry, its timing.
 */
export function mayHaveWaited(render: ServerRender, fiber: Fiber): boolean {
  const notes = fiber._debugInfo ?? [];
  const at = notes.indexOf(render);
  return at < 0 || (at + 2 < notes.length && notes.slice(at + 1, at + 3).every((note) => note.name === undefined));
}

/** The stack of an element that the Server Component created: the fiber's, or else another Server Component's. */
export function traceInside(render: ServerRender, fiber: Fiber): Error | undefined {
  return (fiber._debugOwner === render ? fiber._debugStack : render.debugLocation) ?? undefined;
}
