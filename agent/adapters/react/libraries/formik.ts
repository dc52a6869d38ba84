import { ownValue } from '../../../../core/value/shape.ts';
import { RefSlot } from '../ref-slot.ts';
import type { Library } from './library.ts';

function isFormikState(ref: unknown): boolean {
  const state: unknown = ownValue(ref as object, 'current');
  // What `useFormik` returns has the same fields, and its functions beside them.
  const has = (key: string): boolean => Object.hasOwn(Object(state), key);
  return has('submitCount') && has('touched') && !has('dirty');
}

/** Formik keeps its whole state in a ref, and renders by incrementing a counter in `useState`. */
class FormikSlot extends RefSlot {
  override label = { name: 'formik', named: true };

  override write(value: unknown): void {
    super.write(value);
    this.instance.renderer.rerender(this.instance);
  }

  protected override isRecorded(): boolean {
    return true;
  }
}

export const formik: Library = { standIns: { useRef: { recognises: isFormikState, type: FormikSlot, kind: 'state' } } };
