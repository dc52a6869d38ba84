import type { JSX } from 'preact';
import { usePanel } from '../model/panel-model.ts';

/** The filter goes by names. Whoever types plain words that match none may mean a value. */
export function FindOffer(): JSX.Element | null {
  const { filter, layout } = usePanel();
  const { text, terms } = filter.current.value;
  if (terms.length === 0 || terms.some(({ field, negated }) => field !== 'name' || negated)) return null;
  const words = text.trim().replace(/^"(.*)"$/s, '$1');
  const find = (): void => {
    filter.text.value = '';
    layout.showFind(words);
  };
  return (
    <button type="button" class="link" onClick={find}>
      Find the value “{words}”
    </button>
  );
}
