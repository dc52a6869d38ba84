import type { JSX } from 'preact';
import type { TextPart } from '../../core/text/parts.ts';
import { SourceLink } from './source-link.tsx';
import { ViewLink } from './view-link.tsx';
import { ViewLinks } from './view-links.tsx';

function Part({ part }: { part: TextPart }): JSX.Element {
  if (typeof part === 'string') return <>{part}</>;
  if ('view' in part) return <ViewLink view={part.view} />;
  if ('views' in part) return <ViewLinks groups={part.views} />;
  return 'code' in part ? <code class="subject">{part.code}</code> : <SourceLink {...part} />;
}

/** A sentence whose views and lines are links. */
export function LinkedText({ parts }: { parts: readonly TextPart[] }): JSX.Element {
  return (
    <span class="linked-text">
      {parts.map((part, i) => (
        <Part key={i} part={part} />
      ))}
    </span>
  );
}
