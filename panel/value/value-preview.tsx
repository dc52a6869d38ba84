import './value.css';
import type { JSX } from 'preact';
import { preview } from '../../core/value/preview.ts';
import { isSnapshot, type Value } from '../../core/value/snapshot.ts';
import { usePanel } from '../model/panel-model.ts';

const COLOUR = /^(?:#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})|(?:rgba?|hsla?|oklch)\([\d\s.,%/]+\))$/i;

/** A value on one line, coloured by its type. */
export function ValuePreview({ value, width = 120 }: { value: Value; width?: number }): JSX.Element {
  const shown = usePanel().session.shown(value);
  const type = isSnapshot(shown) ? shown.type : shown === null ? 'undefined' : typeof shown;
  return (
    <span class="value-preview clipped" data-type={type}>
      {typeof shown === 'string' && COLOUR.test(shown) && <span class="swatch" style={{ backgroundColor: shown }} />}
      {preview(shown, width)}
    </span>
  );
}
