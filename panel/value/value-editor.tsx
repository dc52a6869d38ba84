import type { JSX } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { parseValue } from '../../core/value/parse.ts';
import { printLiteral } from '../../core/value/print.ts';
import type { Value } from '../../core/value/snapshot.ts';

interface ValueEditorProps {
  label: string;
  value: Value;
  apply: (value: unknown) => Promise<unknown>;
  onClose: () => void;
}

/** Enter applies, Escape cancels. What cannot be read or applied stays in the box, with the reason below it. */
export function ValueEditor({ label, value, apply, onClose }: ValueEditorProps): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const [initial] = useState(() => printLiteral(value) ?? '');
  const [text, setText] = useState(initial);
  const [problem, setProblem] = useState<string>();
  const problemId = useId();

  useLayoutEffect(() => {
    // Inside the quotes, so that typing replaces the text and leaves it a string.
    const margin = initial.startsWith('"') ? 1 : 0;
    input.current?.focus();
    input.current?.setSelectionRange(margin, initial.length - margin);
  }, [initial]);

  /** Whoever begins with a quote or a bracket is typing the whole literal, so the quotes that are there go too. */
  const onBeforeInput = ({ data }: InputEvent): void => {
    const box = input.current!;
    const isInsideQuotes =
      /^".*"$/s.test(box.value) && box.selectionStart === 1 && box.selectionEnd === box.value.length - 1;
    if (isInsideQuotes && /^["'[{]/.test(data ?? '')) box.select();
  };
  const submit = async (): Promise<void> => {
    try {
      await apply(parseValue(text));
      onClose();
    } catch (error) {
      setProblem((error as Error).message);
    }
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    event.stopPropagation();
    if (event.isComposing) return;
    if (event.key === 'Enter' || event.key === 'Escape') event.preventDefault();
    if (event.key === 'Enter') void submit();
    if (event.key === 'Escape') onClose();
  };

  return (
    <div class="value-editor">
      <input
        ref={input}
        type="text"
        class="code"
        value={text}
        placeholder="Type a new value, or expand this one and edit a field"
        spellcheck={false}
        aria-label={label}
        aria-invalid={problem !== undefined}
        aria-describedby={problem && problemId}
        onInput={(event) => {
          setText(event.currentTarget.value);
          setProblem(undefined);
        }}
        onBeforeInput={onBeforeInput}
        onKeyDown={onKeyDown}
        onBlur={(event) => event.relatedTarget && text === initial && onClose()}
      />
      {problem && (
        <p id={problemId} role="alert">
          {problem}
        </p>
      )}
    </div>
  );
}
