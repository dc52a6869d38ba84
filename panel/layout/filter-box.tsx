import { untracked, useComputed } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { suggest, type Suggestion } from '../../core/filter/suggest.ts';
import { Icon, IconButton, ICONS } from '../controls/icon.tsx';
import { usePanel } from '../model/panel-model.ts';

function asksForFilter(event: KeyboardEvent): boolean {
  if (event.ctrlKey || event.metaKey) return event.key === 'f' && !event.shiftKey;
  return (
    event.key === '/' && !(event.target instanceof HTMLInputElement || event.target instanceof HTMLTextAreaElement)
  );
}

export function FilterBox(): JSX.Element {
  const { session, filter } = usePanel();
  const input = useRef<HTMLInputElement>(null);
  const [suggestions, setSuggestions] = useState<Suggestion[]>([]);
  const [active, setActive] = useState(-1);
  const knownWords = useComputed(() => (session.client, new Map<string, string[]>()));
  const isOpen = suggestions.length > 0;
  // A term that a suggestion can still finish is not wrong yet.
  const error = isOpen ? undefined : filter.error.value;

  useEffect(() => {
    const focus = (event: KeyboardEvent): void => {
      if (!asksForFilter(event)) return;
      event.preventDefault();
      // DevTools listens for the same shortcut further up, and would open its own search.
      event.stopPropagation();
      input.current?.focus();
      input.current?.select();
    };
    addEventListener('keydown', focus, true);
    return () => removeEventListener('keydown', focus, true);
  }, []);

  const show = (list: Suggestion[]): void => {
    setSuggestions(list);
    setActive(-1);
  };
  const offer = (): void => {
    const { value, selectionStart } = input.current!;
    show(untracked(() => suggest(value, selectionStart ?? value.length, session.tree, knownWords.value)));
  };
  const accept = ({ text, caret }: Suggestion): void => {
    filter.text.value = input.current!.value = text;
    input.current!.setSelectionRange(caret, caret);
    if (text[caret - 1] === ':') offer();
    else show([]);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key } = event;
    const chosen = suggestions[active];
    if (event.isComposing) return;
    if (key === 'ArrowDown' && !isOpen) offer();
    else if (key === 'ArrowDown') setActive((active + 1) % suggestions.length);
    else if (key === 'ArrowUp' && isOpen) setActive((active < 1 ? suggestions.length : active) - 1);
    else if ((key === 'Enter' || key === 'Tab') && chosen) accept(chosen);
    else if (key === 'Enter') document.querySelector<HTMLElement>('.tree, .profile-table')?.focus();
    else if (key === 'Escape' && isOpen) show([]);
    else if (key === 'Escape' && filter.text.value) filter.text.value = '';
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  return (
    <div class="filter-box">
      <Icon path={ICONS.filter} />
      <input
        ref={input}
        type="text"
        role="combobox"
        value={filter.text.value}
        placeholder="Filter: Cart, reads:Theme, state:count>3"
        spellcheck={false}
        autocomplete="off"
        aria-label="Filter"
        aria-autocomplete="list"
        aria-expanded={isOpen}
        aria-controls={isOpen ? 'filter-suggestions' : undefined}
        aria-activedescendant={active < 0 ? undefined : `filter-suggestion-${active}`}
        aria-invalid={error !== undefined}
        aria-describedby={error && 'filter-error'}
        onInput={(event) => {
          filter.text.value = event.currentTarget.value;
          if (filter.text.value) offer();
          else show([]);
        }}
        onClick={() => filter.text.value || offer()}
        onKeyDown={onKeyDown}
        onBlur={() => show([])}
      />
      {filter.text.value && (
        <IconButton icon={ICONS.close} label="Clear the filter" onClick={() => (filter.text.value = '')} />
      )}
      {isOpen && (
        <ul id="filter-suggestions" class="filter-popup" role="listbox" aria-label="Suggestions">
          {suggestions.map((suggestion, i) => (
            <li
              key={suggestion.label}
              id={`filter-suggestion-${i}`}
              role="option"
              aria-selected={i === active}
              onMouseDown={(event) => event.preventDefault()}
              onClick={() => accept(suggestion)}
            >
              <code class="clipped">{suggestion.label}</code> <span class="muted clipped">{suggestion.detail}</span>
            </li>
          ))}
        </ul>
      )}
      {error && (
        <p id="filter-error" class="filter-popup" role="alert">
          {error.message}
        </p>
      )}
    </div>
  );
}
