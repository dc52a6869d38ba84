import type { JSX } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import type { Saved } from './recordings.ts';
import { RerunOffer } from './rerun-offer.tsx';

interface SavedDialogProps {
  saved: Saved;
  onClose: () => void;
}

/** Says how to rerun the file. It asks nothing, so a click anywhere else closes it. */
export function SavedDialog({ saved: { name, rerun }, onClose }: SavedDialogProps): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => dialog.current!.showPopover(), []);
  return (
    <dialog
      ref={dialog}
      popover="auto"
      class="dialog saved-dialog"
      aria-labelledby={titleId}
      onToggle={({ newState }) => newState === 'closed' && onClose()}
      // DevTools would open its console drawer on the Escape that closes this.
      onKeyDown={(event) => event.stopPropagation()}
    >
      <form>
        <h2 id={titleId}>Saved {name}</h2>
        <RerunOffer advice={rerun} />
        <div class="dialog-buttons">
          <button type="button" class="button primary" autofocus onClick={onClose}>
            Done
          </button>
        </div>
      </form>
    </dialog>
  );
}
