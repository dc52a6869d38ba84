import type { JSX } from 'preact';
import { placementOf, sitesBehindView } from '../../core/environment/owners.ts';
import { positionOf } from '../../core/history/labels.ts';
import type { Origin, Site, ViewRecord } from '../../core/history/model.ts';
import { usePanel } from '../model/panel-model.ts';
import { IconButton, ICONS } from './icon.tsx';

interface OriginLinkProps {
  origin: Origin;
  /** The code that the user's line leads into. If it is a library's, Alt+click opens it. */
  library?: Origin | undefined;
  /** Shows an icon in place of text. The value names what the site defines, for the icon's label. */
  iconFor?: string | undefined;
}

export function OriginLink({ origin, library, iconFor }: OriginLinkProps): JSX.Element {
  const { home } = usePanel();
  const behind = library?.library ? library : undefined;
  const text = positionOf(origin);
  const hint = behind && home.openSource ? `\nAlt+click: ${positionOf(behind)}` : '';
  const title = (origin.line ? `${origin.url}:${origin.line}:${origin.column}` : origin.url) + hint;
  const open = ({ altKey }: MouseEvent): void => home.openSource?.((altKey && behind) || origin);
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

interface SourceLinkProps extends Pick<OriginLinkProps, 'iconFor'> {
  site: Site | undefined;
  /**
   * The view that the site's code runs for. If the site is in a library, the link goes to the user's line that placed
   * this view.
   */
  view?: ViewRecord | undefined;
}

/** `Badge.tsx:12`, once source maps have told where the site is. */
export function SourceLink({ site, view, iconFor }: SourceLinkProps): JSX.Element | null {
  const { session, names } = usePanel();
  names.want([site]);
  const own = site?.origin;
  const givesWay = view && (own?.library ?? !site);
  if (givesWay) names.want(sitesBehindView(session.tree, view));
  const placed = givesWay ? placementOf(session.tree, view)?.origin : undefined;
  if (placed) return <OriginLink origin={placed} library={own} iconFor={iconFor} />;
  return own ? <OriginLink origin={own} iconFor={iconFor} /> : null;
}
