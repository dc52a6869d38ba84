import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { counted } from '../../core/text/numbers.ts';
import { writtenName } from '../../core/environment/owners.ts';
import { NONE } from '../../core/history/model.ts';
import { nameOf } from '../../core/history/names.ts';
import { type Measure, type Ranked, totalTime } from '../../core/profile/ranking.ts';
import { usualReason } from '../../core/query/usual-reason.ts';
import { SourceLink } from '../controls/source-link.tsx';
import { usePanel } from '../model/panel-model.ts';
import { isTimed, numberText, timeText } from './cost-text.ts';
import { useProfile } from './profile-model.ts';
import { TriggerLink } from './trigger-link.tsx';

const FIRST_OWN = 40;
const FIRST_LIBRARY = 5;
const MORE = 50;
const PAGE = 10;
const SELECTED_ID = 'profile-selected-row';

function SortHeader({ measure, label }: { measure: Measure; label: string }): JSX.Element {
  const current = useProfile().measure;
  return (
    <th class={`profile-${measure}`} aria-sort={current.value === measure ? 'descending' : undefined}>
      <button type="button" title={`Rank by ${measure}`} onClick={() => (current.value = measure)}>
        {label}
      </button>
    </th>
  );
}

function Time({ row, most }: { row: Ranked; most: number }): JSX.Element {
  const { duration, inLibraries } = row;
  if (!isTimed(row) && !isTimed(inLibraries)) return <td class="profile-time muted">–</td>;
  const share = (time: number): string => `${most > 0 ? (100 * time) / most : 0}%`;

  return (
    <td class="profile-time">
      <span class="meter" aria-hidden="true">
        <i style={{ width: share(row.type === 'own' ? duration : 0) }} />
        <i style={{ width: share(row.type === 'own' ? inLibraries.duration : duration) }} />
      </span>
      <span>{timeText(totalTime(row))}</span>
    </td>
  );
}

function Row({ row, most }: { row: Ranked; most: number }): JSX.Element {
  const { session } = usePanel();
  const profile = useProfile();
  const { history } = session;
  const { view, type, leading } = row;
  // The ranking makes new rows whenever source maps arrive, so `row` is the only dependency.
  const reason = useMemo(() => usualReason(session, leading), [row]);
  const isSelected = profile.selectedKey.value === row.key;
  return (
    <tr
      id={isSelected ? SELECTED_ID : undefined}
      data-type={type}
      aria-selected={isSelected}
      onClick={() => profile.select(row)}
      onDblClick={() => profile.inspect(view.id)}
      onPointerEnter={() => session.highlight(view.id)}
    >
      <th scope="row" class="profile-view">
        <code class="clipped">{type === 'placed' ? `<${writtenName(history.head, view)}>` : nameOf(view)}</code>
        {row.viewCount > 1 && (
          <span class="badge" title={counted(row.viewCount, 'view')}>
            ×{row.viewCount}
          </span>
        )}
        {row.origin && <SourceLink line={row.origin} />}
      </th>
      <Time row={row} most={most} />
      <td class="profile-self muted">{type === 'own' && isTimed(row) && timeText(row.duration)}</td>
      <td class="profile-renders">{numberText(row.renders.length)}</td>
      <td class={`profile-needless ${row.needless > 0 ? 'overridden' : 'muted'}`}>{numberText(row.needless)}</td>
      <td class="profile-reason">
        {reason ? (
          <span class="clipped" title={`${reason.text}: ${reason.count} of ${counted(leading.length, 'time')}`}>
            {reason.text}
          </span>
        ) : (
          <span class="clipped muted">only views that it placed rendered</span>
        )}
      </td>
      <td class="profile-line">
        <TriggerLink trigger={reason?.trigger} />
      </td>
    </tr>
  );
}

function Note({ children }: { children: JSX.Element }): JSX.Element {
  return (
    <tr class="profile-group">
      <td colSpan={7}>{children}</td>
    </tr>
  );
}

export function RankingTable(): JSX.Element {
  const { session } = usePanel();
  const profile = useProfile();
  const { own, library } = profile.ranking.value;
  const [ownLimit, setOwnLimit] = useState(FIRST_OWN);
  const [libraryLimit, setLibraryLimit] = useState(FIRST_LIBRARY);
  const [ownRows, libraryRows] = [own.slice(0, ownLimit), library.slice(0, libraryLimit)];
  const rows = [...ownRows, ...libraryRows];
  const most = Math.max(...rows.map(totalTime));
  const selected = rows.findIndex(({ key }) => key === profile.selectedKey.value);

  useLayoutEffect(
    () => document.getElementById(SELECTED_ID)?.scrollIntoView({ block: 'nearest' }),
    [profile.selectedKey.value],
  );
  useLayoutEffect(() => () => session.highlight(NONE), [session]);

  const onKeyDown = ({ key, target, currentTarget }: KeyboardEvent): boolean => {
    const steps: Record<string, number> = { ArrowDown: 1, ArrowUp: -1, PageDown: PAGE, PageUp: -PAGE };
    const to = key === 'Home' ? 0 : key === 'End' ? Infinity : selected + (steps[key] ?? NaN);
    const row = rows[Math.max(0, Math.min(rows.length - 1, to))];
    if (row) {
      profile.select(row);
      session.highlight(row.view.id);
    } else if (key === 'Enter' && target === currentTarget && rows[selected]) profile.inspect(rows[selected].view.id);
    else return false;
    return true;
  };
  const more = (count: number, show: () => void): JSX.Element | false =>
    count > 0 && (
      <Note>
        <button type="button" class="link" onClick={show}>
          {count > MORE ? `Show ${MORE} more of ${count}` : `Show ${count} more`}
        </button>
      </Note>
    );

  return (
    <table
      class="profile-table"
      role="grid"
      tabIndex={0}
      aria-label="Views by cost"
      aria-activedescendant={selected >= 0 ? SELECTED_ID : undefined}
      onKeyDown={(event) => onKeyDown(event) && event.preventDefault()}
      onPointerLeave={() => session.highlight(NONE)}
      onBlur={() => session.highlight(NONE)}
    >
      <thead>
        <tr>
          <th class="profile-view">View</th>
          <SortHeader measure="time" label="Time" />
          <th
            class="profile-self"
            title="The part of the time that is in its own code, and not in library views that it placed"
          >
            Self
          </th>
          <SortHeader measure="renders" label="Renders" />
          <SortHeader measure="needless" label="Needless" />
          <th class="profile-reason">Usual reason</th>
          <th class="profile-line">Set off by</th>
        </tr>
      </thead>
      <tbody>
        {ownRows.map((row) => (
          <Row key={row.key} row={row} most={most} />
        ))}
        {more(own.length - ownLimit, () => setOwnLimit(ownLimit + MORE))}
        {library.length > 0 && (
          <Note>
            <strong>Library views, each by itself</strong>
          </Note>
        )}
        {libraryRows.map((row) => (
          <Row key={row.key} row={row} most={most} />
        ))}
        {more(library.length - libraryLimit, () => setLibraryLimit(libraryLimit + MORE))}
      </tbody>
    </table>
  );
}
