import type { ViewKind } from '../../../../core/history/model.ts';

// The tags of fibers, and the flags and names that React gives its objects.

export const FUNCTION = 0;
export const CLASS = 1;
/** 18 only: a function on its first render. */
export const INDETERMINATE = 2;
export const ROOT = 3;
export const PORTAL = 4;
export const ELEMENT = 5;
export const FRAGMENT = 7;
export const CONSUMER = 9;
export const PROVIDER = 10;
export const FORWARD_REF = 11;
export const SUSPENSE = 13;
/** A memo with a comparison, or around anything but a plain function. Its only child is the component. */
export const MEMO = 14;
export const SIMPLE_MEMO = 15;
/** Until its code has come. */
export const UNLOADED_LAZY = 16;
export const ACTIVITY = 31;

export const LAZY = Symbol.for('react.lazy');
export const ELEMENT_BRANDS: unknown[] = [Symbol.for('react.transitional.element'), Symbol.for('react.element')];

export const INTERNAL_FIELDS = ['_reactInternals', '_internalRoot', 'memoizedProps', 'containerInfo'];

export const PROFILE_MODE = 2;
export const PERFORMED_WORK = 1;
export const DID_CAPTURE = 128;
/** On a fiber that threw, and on each above it up to the boundary. */
export const INCOMPLETE = 32768;
export const PASSIVE_WORK = 2064;

export const KINDS: (ViewKind | undefined)[] = [];
for (const tag of [FUNCTION, CLASS, INDETERMINATE, CONSUMER, FORWARD_REF, SIMPLE_MEMO]) KINDS[tag] = 'component';
KINDS[ROOT] = 'root';
KINDS[PORTAL] = 'portal';
KINDS[PROVIDER] = 'provider';
KINDS[SUSPENSE] = 'suspense';

/** The last thing that a development build assigns in `createContext`. */
export const CONTEXT_CREATED = '_currentRenderer2';
/** The last thing that a development build assigns to a new class instance, before its first render. */
export const COMPONENT_CREATED = '_reactInternalInstance';
/** Where readers find a context's value during a render: react-dom's, and those of a renderer inside it. */
export const CONTEXT_VALUES = ['_currentValue', '_currentValue2'] as const;
