import { type Describer, functionName, ownValue } from '../../../../core/value/shape.ts';
import { ELEMENT_BRANDS, INTERNAL_FIELDS } from './constants.ts';
import { ownDisplayName, typeName } from './tree.ts';
import type { ElementType } from './types.ts';

/** Elements, contexts, fibers and class instances each lead to the whole tree, so values show them by name only. */
export const describeReactObject: Describer = (object, prototype) => {
  if (prototype !== Object.prototype) {
    const isInternal = INTERNAL_FIELDS.some((key) => Object.hasOwn(object, key));
    const constructor = isInternal && prototype && ownValue(prototype, 'constructor');
    return constructor ? { type: 'opaque', label: functionName(constructor) } : undefined;
  }
  const brand = ownValue(object, '$$typeof');
  if (typeof brand !== 'symbol') return undefined;
  if (!ELEMENT_BRANDS.includes(brand)) {
    const kind = brand.description?.startsWith('react.') && brand.description.slice(6);
    return kind ? { type: 'opaque', label: typeName(object, anyName) || kind } : undefined;
  }
  const type = ownValue(object, 'type');
  const builtIn = typeof type === 'symbol' ? type.description?.slice(6) : undefined;
  return { type: 'element', label: typeof type === 'string' ? type : (builtIn ?? typeName(type, anyName)) };
};

const anyName = (type: ElementType): string => ownDisplayName(type) || functionName(type);
