import { type ComponentChildren, h, type VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Binding } from './binding.ts';
import { dismiss } from './environment/built-in.ts';
import { Environment } from './environment/environment.ts';
import { useEnvironment } from './environment/key.ts';
import { inspector } from './inspector.ts';
import { useLifetime } from './lifetime.ts';

interface DialogProps {
  /** The dialog's accessible name. */
  label: string;
  /** An alert asks for an answer: it has the role `alertdialog`, and a click outside does not close it. */
  alert?: boolean | undefined;
  class?: string | undefined;
}

export type SheetProps<T> = DialogProps &
  (
    | { open: Binding<boolean>; item?: undefined; children?: ComponentChildren }
    | { item: Binding<T | undefined>; open?: undefined; children: (item: T) => ComponentChildren }
  );

const FOCUSABLE = ':is(a[href],button,input,select,textarea,summary,[tabindex]):not(:disabled,[tabindex="-1"])';

function createMover(): (marker: HTMLElement | null) => void {
  let layer: HTMLElement;
  return (marker) => (marker ? marker.ownerDocument.body.append((layer = marker.parentElement!)) : layer.remove());
}

/**
 * Preact 10 has portals only in preact/compat, and importing that changes how the whole app treats events. So the
 * layer is rendered alone in a hidden span, where Preact never moves it, and only its DOM node goes to the body.
 */
function Portal({ children }: { children?: ComponentChildren }): VNode<any> {
  // The marker's ref moves this `div` to the body. Preact sets refs children first, so a first child's runs before
  // those of the content and of nested sheets.
  const marker = h('span', { hidden: true, ref: useMemo(createMover, []) });
  return h('div', null, marker, children);
}

function Dialog({
  label,
  alert,
  class: className,
  children,
}: DialogProps & { children?: ComponentChildren }): VNode<any> {
  const close = useEnvironment(dismiss);
  const ref = useMemo(() => ({ current: null as HTMLElement | null }), []);
  const stops = (): HTMLElement[] => [...ref.current!.querySelectorAll<HTMLElement>(FOCUSABLE)];

  useLifetime(() => {
    const opener = document.activeElement as HTMLElement | null;
    if (ref.current?.contains(opener) === false) (stops()[0] ?? ref.current).focus();
    return () => opener?.focus();
  }, []);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Escape' && !event.defaultPrevented && !event.isComposing) close();
    if (event.key !== 'Tab') return;
    const order = event.shiftKey ? stops().reverse() : stops();
    if (event.target === order.at(-1) || event.target === ref.current) {
      event.preventDefault();
      order[0]?.focus();
    }
  };
  // On the press, not the click: a text selection that is dragged out of the dialog ends in a click on the backdrop.
  const onMouseDown = (event: MouseEvent): void => {
    if (event.target !== event.currentTarget) return;
    event.preventDefault();
    if (!alert) close();
  };
  const style =
    'position:fixed;inset:0;z-index:1000;display:grid;place-items:center;overflow:auto;background:var(--sheet-backdrop,#0006)';
  const role = alert ? 'alertdialog' : 'dialog';
  const dialog = { ref, role, class: className, tabIndex: -1, 'aria-modal': true, 'aria-label': label } as const;
  return h('div', { style, onKeyDown, onMouseDown }, h('div', dialog, children));
}

/**
 * A modal dialog at the end of the body that inherits the environment of the place where it is written. It shows
 * while `open` is true, or while `item` has a value. `dismiss`, Escape and a click outside clear that binding.
 */
export function Sheet<T>({ open, item, children, ...dialog }: SheetProps<T>): ComponentChildren {
  const shown = open ?? (item as Binding<unknown>).isPresent;
  const dismissal = useMemo(() => dismiss.set(() => shown.set(false)), [shown]);
  if (!shown.value) return null;
  const content = item ? children(item.value as T) : children;
  const portal = h(Portal, null, h(Dialog, dialog, content));
  return h(Environment, { values: dismissal }, h('span', { hidden: true }, portal));
}

if (process.env.NODE_ENV !== 'production') inspector?.component(Portal, 'portal');
