import type { ComponentChildren, JSX } from 'preact';

/** `title` says what is missing; the children say what to do about it. */
export function EmptyState({ title, children }: { title: string; children?: ComponentChildren }): JSX.Element {
  return (
    <div class="empty-state">
      <strong>{title}</strong>
      <div>{children}</div>
    </div>
  );
}
