import type { JSX } from 'preact';
import type { Site } from '../../core/model.ts';
import { usePanel } from '../model/panel-model.ts';

function fileName(url: string): string {
  return (
    url
      .replace(/[?#].*/s, '')
      .split('/')
      .at(-1) || url
  );
}

/** `Badge.tsx:12`, once source maps have told where the site is. */
export function SourceLink({ site }: { site: Site | undefined }): JSX.Element | null {
  const { home, names } = usePanel();
  names.want([site]);
  const origin = site?.origin;
  if (!origin) return null;
  const text = `${fileName(origin.url)}:${origin.line}`;
  const title = `${origin.url}:${origin.line}:${origin.column}`;
  return home.openSource ? (
    <button
      type="button"
      class="source-link link muted clipped"
      title={title}
      onClick={() => home.openSource?.(origin)}
    >
      {text}
    </button>
  ) : (
    <span class="source-link muted clipped" title={title}>
      {text}
    </span>
  );
}
