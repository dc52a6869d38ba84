import './dialog.css';
import type { ComponentChildren, JSX } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';

interface DialogProps {
  title: string;
  /** A warning that wants an answer. */
  isAlert?: boolean;
  /** A `submit` button closes the dialog. */
  buttons: ComponentChildren;
  children: ComponentChildren;
  onClose: () => void;
}

/** Open for as long as it is rendered. The browser keeps the focus inside, and gives it back afterwards. */
export function Dialog({ title, isAlert, buttons, children, onClose }: DialogProps): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => dialog.current!.showModal(), []);
  return (
    <dialog
      ref={dialog}
      class="dialog"
      role={isAlert ? 'alertdialog' : undefined}
      aria-labelledby={titleId}
      onClose={onClose}
      // DevTools would open its console drawer on the Escape that closes this.
      onKeyDown={(event) => event.stopPropagation()}
    >
      <form method="dialog" noValidate>
        <h2 id={titleId}>{title}</h2>
        {children}
        <div class="dialog-buttons">{buttons}</div>
      </form>
    </dialog>
  );
}
