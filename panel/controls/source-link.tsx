import type { JSX } from 'preact';
import { positionOf } from '../../core/history/position.ts';
import type { Source } from '../../core/query/views.ts';
import { usePanel } from '../model/panel-model.ts';
import { IconButton, ICONS } from './icon.tsx';

interface SourceLinkProps {
  /** Undefined until source maps have told where it is. */
  line?: Source['line'] | undefined;
  /** The code that the user's line leads into. If it is a library's, Alt+click opens it. */
  library?: Source['library'];
  /** Shows an icon in place of text. The value names what the line defines, for the icon's label. */
  iconFor?: string | undefined;
}

/** `Badge.tsx:12` */
export function SourceLink({ line, library, iconFor }: SourceLinkProps): JSX.Element | null {
  const { home } = usePanel();
  if (!line) return null;
  const behind = library?.library ? library : undefined;
  const text = positionOf(line);
  const hint = behind && home.openSource ? `\nAlt+click: ${positionOf(behind)}` : '';
  const title = (line.line ? `${line.url}:${line.line}:${line.column}` : line.url) + hint;
  const open = ({ altKey }: MouseEvent): void => home.openSource?.((altKey && behind) || line);
  if (iconFor !== undefined) {
    return (
      <IconButton
        icon={ICONS.source}
        label={`Source of ${iconFor}: ${text}${hint}`}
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
