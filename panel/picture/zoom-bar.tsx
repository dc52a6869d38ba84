import type { JSX } from 'preact';
import { IconButton } from '../controls/icon.tsx';
import { usePanel } from '../model/panel-model.ts';

const ZOOMS = [0.25, 0.33, 0.5, 0.67, 1, 1.5, 2, 3, 4];
const ICONS = {
  out: 'M4 8h8',
  in: 'M4 8h8M8 4v8',
  enlarge: 'M3 6.5V3h3.5M9.5 3H13v3.5M13 9.5V13H9.5M6.5 13H3V9.5',
};

/** The next scale in that direction. Undefined for one at which the whole page fits. */
export function nextZoom(scale: number, fitting: number, direction: 1 | -1): number | undefined {
  const next =
    direction > 0 ? (ZOOMS.find((it) => it > scale * 1.1) ?? ZOOMS.at(-1)) : ZOOMS.findLast((it) => it < scale);
  return next !== undefined && next > fitting ? next : undefined;
}

interface ZoomBarProps {
  size: readonly [number, number];
  scale: number;
  /** The scale at which the whole page fits. */
  fitting: number;
}

export function ZoomBar({ size: [width, height], scale, fitting }: ZoomBarProps): JSX.Element {
  const { zoom, isEnlarged } = usePanel().picture;
  return (
    <div class="picture-zoom">
      <IconButton icon={ICONS.out} label="Zoom out" onClick={() => (zoom.value = nextZoom(scale, fitting, -1))} />
      <button
        type="button"
        class="picture-caption muted clipped"
        title="Fit the whole page"
        onClick={() => (zoom.value = undefined)}
      >
        {width} × {height} at {Math.round(scale * 100)}%
      </button>
      <IconButton icon={ICONS.in} label="Zoom in" onClick={() => (zoom.value = nextZoom(scale, fitting, 1))} />
      <IconButton
        icon={ICONS.enlarge}
        label="Enlarge the picture"
        pressed={isEnlarged.value}
        onClick={() => (isEnlarged.value = !isEnlarged.value)}
      />
    </div>
  );
}
