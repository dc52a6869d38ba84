import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { KeyId } from '../../core/history/model.ts';
import type { LevelKey } from '../../core/query/level-keys.ts';
import { usePanel } from '../model/panel-model.ts';

/** Up to this many keys all get a column. A whole app sets dozens, which no table can show. */
const ALL_SHOWN = 6;
const AT_LEAST = 2;
const CHIPS_AT_FIRST = 8;

/** The keys that get a column until the user chooses. */
export function firstChoice(keys: readonly LevelKey[]): KeyId[] {
  const leading = keys.filter((it, i) => keys.length <= ALL_SHOWN || it.leads || i < AT_LEAST);
  return leading.slice(0, ALL_SHOWN).map(({ key }) => key);
}

interface KeyChoiceProps {
  keys: readonly LevelKey[];
  chosen: readonly KeyId[];
  onChoose: (keys: KeyId[]) => void;
}

/** A press shows that key alone, and with Ctrl or Shift adds it or takes it away. */
export function KeyChoice({ keys: all, chosen, onChoose }: KeyChoiceProps): JSX.Element | null {
  const { keys } = usePanel();
  const [listsAll, setListsAll] = useState(false);
  if (all.length <= ALL_SHOWN && chosen.length === all.length) return null;
  const listed = all.filter(({ key }, i) => listsAll || i < CHIPS_AT_FIRST || chosen.includes(key));
  const press = (key: KeyId, { ctrlKey, metaKey, shiftKey }: MouseEvent): void => {
    const others = chosen.filter((it) => it !== key);
    if (ctrlKey || metaKey || shiftKey) onChoose(chosen.includes(key) ? others : [...others, key]);
    else onChoose(others.length === 0 ? [] : [key]);
  };
  return (
    <div class="level-keys" role="group" aria-label="Columns">
      {listed.map(({ key, read }) => (
        <button
          key={key}
          type="button"
          class="code clipped"
          style={{ '--hue': keys.colour(key) }}
          title="Show only this. With Ctrl or Shift, add it."
          aria-pressed={chosen.includes(key)}
          onClick={(event) => press(key, event)}
        >
          {read && <span class="reader-mark" aria-hidden="true" />}
          {keys.label(key)}
        </button>
      ))}
      {listed.length < all.length && (
        <button type="button" class="link" onClick={() => setListsAll(true)}>
          {all.length - listed.length} more
        </button>
      )}
    </div>
  );
}
