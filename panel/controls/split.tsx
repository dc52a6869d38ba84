import './split.css';
import type { Signal } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { useRef } from 'preact/hooks';

const MIN_SHARE = 0.1;
const MAX_SHARE = 0.9;
const KEY_STEP = 0.04;

interface SplitProps {
  label: string;
  stacked: boolean;
  /** The first pane's part of the whole, from 0 to 1. */
  share: Signal<number>;
  children: [ComponentChildren, ComponentChildren];
}

/** Two panes and a handle between them that moves with the pointer or the arrow keys. */
export function Split({ label, stacked, share, children: [first, second] }: SplitProps): JSX.Element {
  const whole = useRef<HTMLDivElement>(null);
  const resize = (to: number): void => void (share.value = Math.max(MIN_SHARE, Math.min(MAX_SHARE, to)));
  const drag = (event: PointerEvent): void => {
    if (!(event.currentTarget as Element).hasPointerCapture(event.pointerId)) return;
    const { left, top, width, height } = whole.current!.getBoundingClientRect();
    resize(stacked ? (event.clientY - top) / height : (event.clientX - left) / width);
  };
  const nudge = (event: KeyboardEvent): void => {
    const direction = (stacked ? ['ArrowUp', 'ArrowDown'] : ['ArrowLeft', 'ArrowRight']).indexOf(event.key);
    if (direction < 0) return;
    event.preventDefault();
    resize(share.value + (direction ? KEY_STEP : -KEY_STEP));
  };
  return (
    <div ref={whole} class={stacked ? 'split stacked' : 'split'}>
      <div class="split-pane" style={{ flexGrow: share.value * 100 }}>
        {first}
      </div>
      <div
        class="split-handle"
        role="separator"
        tabIndex={0}
        aria-label={label}
        aria-orientation={stacked ? 'horizontal' : 'vertical'}
        aria-valuenow={Math.round(share.value * 100)}
        onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
        onPointerMove={drag}
        onKeyDown={nudge}
      />
      <div class="split-pane" style={{ flexGrow: (1 - share.value) * 100 }}>
        {second}
      </div>
    </div>
  );
}
