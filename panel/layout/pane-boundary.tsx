import type { ComponentChildren, JSX } from 'preact';
import { useErrorBoundary } from 'preact/hooks';
import { EmptyState } from '../controls/empty-state.tsx';

/** A fault in one pane leaves the others, and the history, in place. */
export function PaneBoundary({ children }: { children: ComponentChildren }): JSX.Element {
  const [error, retry] = useErrorBoundary(reportError);
  if (!error) return <>{children}</>;
  return (
    <EmptyState title="This pane ran into a fault">
      <p>{String(error)}</p>
      <button type="button" class="button" onClick={retry}>
        Try again
      </button>
    </EmptyState>
  );
}
