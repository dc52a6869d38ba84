import type { JSX } from 'preact';
import { hadApp, reachedText } from '../../core/recording/page-load.ts';
import { Icon, ICONS } from '../controls/icon.tsx';
import { usePanel } from '../model/panel-model.ts';
import type { Section } from './rows.ts';
import { useTimeline } from './timeline-model.ts';

/** The row with which a page load begins: its address, and what led to it. */
export function LoadHeadLine({ section }: { section: Section }): JSX.Element {
  const { session } = usePanel();
  const { sections } = useTimeline();
  const { history, head, resumedAt } = section;
  if (history === session.history && session.client.glimpseOf !== undefined)
    return <span class="muted">Loading the history</span>;
  const isCut = history.first > (resumedAt ?? 0) && !(head?.reachedBy === 'traverse' && sections.length > 1);
  const cut = isCut ? ` at step ${history.first}: the steps before it are not kept` : '';
  if (!head || (sections.length === 1 && !head.missing)) return <span class="muted">History starts{cut}</span>;
  const isLive = history === session.page.history && session.page.status.origin !== 'file';
  const about = [reachedText(head), !isLive && !hadApp(history) && !head.missing && 'no app', cut && `starts${cut}`];
  return (
    <>
      <span class="load-address clipped" title={head.url}>
        {head.url.replace(/^https?:\/\//, '')}
      </span>{' '}
      <span class="muted">{about.filter(Boolean).join(', ')}</span>
    </>
  );
}

export function MissingLine({ text }: { text: string }): JSX.Element {
  return (
    <span class="load-missing">
      <Icon path={ICONS.warning} /> {text}
    </span>
  );
}
