import type { JSX } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import type { Saved } from './recordings.ts';
import { RerunOffer } from './rerun-offer.tsx';

const MAX_LISTED = 12;

function listed(names: readonly string[]): string {
  const more = names.length - MAX_LISTED;
  return names.slice(0, MAX_LISTED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

interface SavedDialogProps {
  saved: Saved;
  onClose: () => void;
  onMaskMore: () => void;
}

/** Says what a file leaves out, before it is passed on. It asks nothing, so a click anywhere else closes it. */
export function SavedDialog({
  saved: { name, masked, hasPicture, rerun },
  onClose,
  onMaskMore,
}: SavedDialogProps): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => dialog.current!.showPopover(), []);
  const groups = Object.entries({
    'Typed into': masked.fields,
    Credentials: masked.credentials,
    'Your patterns': masked.matched,
  }).filter(([, names]) => names.length > 0);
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
        <p>
          {groups.length > 0
            ? 'Masked, with the copies that could be found:'
            : 'Nothing was masked: no password, card number, one-time code or token was found.'}
        </p>
        {groups.length > 0 && (
          <dl>
            {groups.flatMap(([title, names]) => [
              <dt key={title} class="muted">
                {title}
              </dt>,
              <dd key={`${title} names`}>{listed(names)}</dd>,
            ])}
          </dl>
        )}
        <p class="muted">All else that the app held or stored is in the file, names and addresses included.</p>
        <p class="muted">
          {hasPicture
            ? 'So is a picture of the page at each step. Its text is masked too, but images and canvases are as they were.'
            : 'It has no picture of the page.'}
        </p>
        <RerunOffer advice={rerun} />
        <div class="dialog-buttons">
          <button type="button" class="button" onClick={onMaskMore}>
            Mask more…
          </button>
          <button type="button" class="button primary" autofocus onClick={onClose}>
            Done
          </button>
        </div>
      </form>
    </dialog>
  );
}
