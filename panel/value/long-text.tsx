import type { JSX } from 'preact';
import { useState } from 'preact/hooks';

const PAGE_LENGTH = 5_000;

/** `length` is that of the original, which may be more than was recorded. */
export function LongText({ text, length }: { text: string; length: number }): JSX.Element {
  const [wanted, setPage] = useState(0);
  const lastPage = Math.max(0, Math.ceil(text.length / PAGE_LENGTH) - 1);
  const page = Math.min(wanted, lastPage);
  const start = page * PAGE_LENGTH;
  const end = Math.min(text.length, start + PAGE_LENGTH);
  const turns = { First: 0, Previous: Math.max(0, page - 1), Next: Math.min(lastPage, page + 1), Last: lastPage };
  return (
    <div class="long-text">
      {lastPage > 0 && (
        <p class="muted">
          Characters {(start + 1).toLocaleString('en')} to {end.toLocaleString('en')} of {length.toLocaleString('en')}
          {Object.entries(turns).map(([name, to]) => (
            <button key={name} type="button" class="link" aria-disabled={to === page} onClick={() => setPage(to)}>
              {name}
            </button>
          ))}
        </p>
      )}
      <p class="code">{text.slice(start, end)}</p>
      {length > text.length && (
        <p class="value-cut">
          Cut: the last {(length - text.length).toLocaleString('en')} characters were not recorded.
        </p>
      )}
    </div>
  );
}
