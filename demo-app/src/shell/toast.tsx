import type { VNode } from 'preact';
import { useChannel, useObject, useViewState } from 'strata-devtools/runtime';
import { Cart } from '../cart/cart.ts';

export function Toast(): VNode {
  const toast = useViewState({ serial: 0, text: '' });
  useChannel(useObject(Cart).messages, (text) => toast.update(({ serial }) => ({ serial: serial + 1, text })));
  const { serial, text } = toast.value;
  return (
    <div role="status">
      {/* A new key restarts the animation that fades it out. */}
      {text && (
        <p key={serial} class="toast">
          {text}
        </p>
      )}
    </div>
  );
}
