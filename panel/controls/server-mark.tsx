import type { JSX } from 'preact';

export function ServerMark(): JSX.Element {
  return (
    <span class="badge" title="A Server Component. Its props are those that it had on the server.">
      server
    </span>
  );
}
