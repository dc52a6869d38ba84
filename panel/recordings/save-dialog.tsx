import type { Signal } from '@preact/signals';
import type { JSX } from 'preact';
import { useId, useRef, useState } from 'preact/hooks';
import type { MaskSummary } from '../../core/secrets/mask.ts';
import { counted } from '../../core/text/numbers.ts';
import { usePanel } from '../model/panel-model.ts';
import { Dialog } from '../timeline/dialog.tsx';
import type { SaveDraft } from './save-draft.ts';

function Summary({ masked }: { masked: MaskSummary }): JSX.Element {
  const groups = Object.entries({
    'Typed into': masked.fields,
    Credentials: masked.credentials,
    'Private elements': masked.privateTexts > 0 ? [counted(masked.privateTexts, 'text')] : [],
    'Your names': masked.matched,
  }).filter(([, names]) => names.length > 0);
  if (groups.length === 0)
    return <p>Nothing will be masked: no password, card number, one-time code or token was found.</p>;
  return (
    <>
      <p>These will be masked, with the copies that could be found:</p>
      <dl>
        {groups.flatMap(([title, names]) => [
          <dt key={title} class="muted">
            {title}
          </dt>,
          <dd key={`${title} names`}>{names.join(', ')}</dd>,
        ])}
      </dl>
    </>
  );
}

interface SaveDialogProps {
  draft: SaveDraft;
  onSave: () => void;
  onClose: () => void;
}

/** Says what a file will leave out, and takes more, before there is a file to pass on. */
export function SaveDialog({ draft, onSave, onClose }: SaveDialogProps): JSX.Element {
  const { session } = usePanel();
  const id = useId();
  const field = useRef<HTMLInputElement>(null);
  const [kind, setKind] = useState<'name' | 'text'>('name');
  const lists = { name: draft.patterns, text: draft.texts };
  const { masked, hasPicture } = draft.file.value;
  const change = (list: Signal<string[]>, items: string[]): void => {
    list.value = items;
    session.attempt(() => draft.rewrite());
    field.current!.focus();
  };
  const add = (): void => {
    const item = field.current!.value.trim();
    field.current!.value = '';
    if (item && !lists[kind].value.includes(item)) change(lists[kind], [...lists[kind].value, item]);
  };
  const added = Object.entries(lists).flatMap(([what, list]) => list.value.map((item) => ({ what, list, item })));
  const buttons = (
    <>
      <button class="button">Cancel</button>
      {/* What was typed and not yet added was meant to be masked too. */}
      <button class="button primary" autofocus onClick={() => (add(), onSave())}>
        Save
      </button>
    </>
  );
  return (
    <Dialog title={`Save ${draft.name}`} onClose={onClose} buttons={buttons}>
      <div class="mask-summary" aria-live="polite" aria-busy={draft.isWriting.value}>
        <Summary masked={masked} />
      </div>
      <div class="mask-more">
        <label for={id}>Also mask</label>
        <select aria-label="Kind" value={kind} onChange={(event) => setKind(event.currentTarget.value as typeof kind)}>
          <option value="name">a name's values</option>
          <option value="text">a text</option>
        </select>
        <input
          ref={field}
          id={id}
          type="text"
          autocomplete="off"
          spellcheck={false}
          placeholder={kind === 'name' ? 'email' : 'ada@example.com'}
          onKeyDown={(event) => {
            if (event.key !== 'Enter' || event.isComposing) return;
            event.preventDefault();
            add();
          }}
        />
        <button type="button" class="button" onClick={add}>
          Add
        </button>
      </div>
      {added.length > 0 && (
        <div class="mask-added" role="group" aria-label="Added by you">
          {added.map(({ what, list, item }) => (
            <button
              key={`${what} ${item}`}
              type="button"
              class="button"
              aria-label={`Remove the ${what} ${item}`}
              onClick={() =>
                change(
                  list,
                  list.value.filter((it) => it !== item),
                )
              }
            >
              <span class="clipped">{what === 'text' ? `"${item}"` : item}</span> ×
            </button>
          ))}
        </div>
      )}
      <p class="muted">
        All else that the app held or read is in the file, names and addresses included.{' '}
        {hasPicture
          ? 'So is a picture of the page at each step. Its text is masked too, but images and canvases are as they were.'
          : 'It has no picture of the page.'}
      </p>
    </Dialog>
  );
}
