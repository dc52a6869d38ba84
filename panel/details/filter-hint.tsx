import type { JSX } from 'preact';
import { counted } from '../../core/text/numbers.ts';
import { usePanel } from '../model/panel-model.ts';

export function FilterHint({ hidden }: { hidden: number }): JSX.Element | null {
  const { filter } = usePanel();
  if (hidden === 0) return null;
  return (
    <p class="hint">
      The filter hides {counted(hidden, 'value')}.{' '}
      <button type="button" class="link" onClick={() => (filter.text.value = '')}>
        Show all
      </button>
    </p>
  );
}

export function LibraryKeysButton({ count, onShow }: { count: number; onShow: () => void }): JSX.Element | null {
  if (count === 0) return null;
  return (
    <button type="button" class="link hint" onClick={onShow}>
      Show {counted(count, 'context')} from libraries
    </button>
  );
}
