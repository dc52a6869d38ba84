import type { JSX } from 'preact';
import { positionOf } from '../../core/labels.ts';
import type { Site } from '../../core/model.ts';
import { usePanel } from '../model/panel-model.ts';
import { IconButton, ICONS } from './icon.tsx';

interface SourceLinkProps {
  site: Site | undefined;
  /** Where there is no room for text: the name of what the site defines. */
  iconFor?: string;
}

/** `Badge.tsx:12`, once source maps have told where the site is. */
export function SourceLink({ site, iconFor }: SourceLinkProps): JSX.Element | null {
  const { home, names } = usePanel();
  names.want([site]);
  const origin = site?.origin;
  if (!origin) return null;
  const text = positionOf(origin);
  const title = origin.line ? `${origin.url}:${origin.line}:${origin.column}` : origin.url;
  const open = (): void => home.openSource?.(origin);
  if (iconFor !== undefined) {
    return (
      <IconButton
        icon={ICONS.source}
        label={`Source of ${iconFor}: ${text}`}
        disabled={!home.openSource}
        onClick={open}
      />
    );
  }
  return home.openSource ? (
    <button type="button" class="source-link link muted clipped" title={title} onClick={open}>
      {text}
    </button>
  ) : (
    <span class="source-link muted clipped" title={title}>
      {text}
    </span>
  );
}
