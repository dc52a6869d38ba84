import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { createEnvironmentKey, Environment, useEnvironment, useViewState } from 'strata-devtools/runtime';
import { Plant } from '../catalog/plant.tsx';
import { Text } from '../shell/controls.tsx';

type Size = 'narrow' | 'wide';

const WIDE_FROM = 320;
const ParentSize = createEnvironmentKey<Size>('ParentSize', 'wide');

/** Tells the views inside it how much room they have. */
export function Measured({ percent, children }: { percent: number; children: ComponentChildren }): VNode {
  const box = useRef<HTMLDivElement>(null);
  const size = useViewState<Size>('wide');
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => {
      if (entry?.target.isConnected) size.set(entry.contentRect.width < WIDE_FROM ? 'narrow' : 'wide');
    });
    observer.observe(box.current!);
    return () => observer.disconnect();
  }, [size]);
  return (
    <div ref={box} class="measured" style={{ width: `${percent}%` }}>
      <Environment values={ParentSize.set(size.value)}>{children}</Environment>
    </div>
  );
}

export function AdaptiveCard(): VNode {
  const size = useEnvironment(ParentSize);
  return (
    <article class={`adaptive is-${size}`}>
      <Plant product={{ shape: 'leaves', hue: 60 }} />
      <div>
        <h3>Plant of the month</h3>
        {size === 'wide' && (
          <Text>The rubber plant: broad, glossy and quick to grow. Wipe its leaves now and then.</Text>
        )}
      </div>
    </article>
  );
}
