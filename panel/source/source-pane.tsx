import './source.css';
import { useComputed, useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { eventsOf } from '../../core/causes/gestures.ts';
import { isChange } from '../../core/causes/story.ts';
import type { EventRecord, Origin } from '../../core/history/model.ts';
import { sourceText } from '../../core/history/position.ts';
import { type FileText, linesThatRan } from '../../core/logs/ran-lines.ts';
import { placeOfEvent } from '../../core/query/events.ts';
import { sourceOf } from '../../core/query/views.ts';
import { isSameFile } from '../../core/source/written-file.ts';
import { EmptyState } from '../controls/empty-state.tsx';
import { usePanel } from '../model/panel-model.ts';
import type { Session } from '../model/session.ts';
import type { Row, RowIdentity } from '../timeline/rows.ts';
import { useTimeline } from '../timeline/timeline-model.ts';
import { stepsOfRow } from './log-rows.ts';
import { RerunButton, RerunNotices } from './rerun-status.tsx';
import type { Logged, Reruns } from './reruns.ts';
import { SourceLines } from './source-lines.tsx';

const MAX_EVENTS_LOOKED_AT = 20;

/** The user's files as the page has them. Undefined until they have been read. */
function usePageFiles(): readonly FileText[] | undefined {
  const { session } = usePanel();
  const files = useSignal<readonly FileText[] | undefined>(undefined);
  const { hasApp, status } = session;
  useEffect(() => {
    const reading = hasApp ? session.page.names.resolver.sources().catch(() => []) : Promise.resolve([]);
    void reading.then((sources) => {
      const texts = sources.flatMap(({ path, file, isLibrary }) =>
        file && !isLibrary ? [[path, file.written.text] as const] : [],
      );
      files.value = Array.from(new Map(texts), ([path, text]) => ({ path, text }));
    });
  }, [session, files, hasApp, status.startedAt]);
  return files.value;
}

function eventsOfRow(row: Row): readonly EventRecord[] {
  if (row.type === 'event') return [row.event];
  if (row.type === 'group') return row.group.events;
  const chains = row.type === 'gesture' ? row.gesture.chains : row.type === 'chain' ? [row.chain] : [];
  return eventsOf({ chains }).filter((it) => isChange(it) || it.kind === 'request' || it.kind === 'error');
}

interface Line {
  path: string;
  line: number;
}

function usersLine(origin: Origin | undefined): Line | undefined {
  const text = origin && !origin.library && sourceText(origin);
  return text ? { path: text.replace(/:\d+$/, ''), line: origin.line } : undefined;
}

/** The user's line that the row leads to first. */
function lineOfRow(session: Session, row: Row): Line | undefined {
  if (row.type === 'log') return row.logged.log;
  const at = session.readingOf(row.section.history);
  for (const event of eventsOfRow(row).slice(0, MAX_EVENTS_LOOKED_AT)) {
    const line = usersLine(placeOfEvent(at, event).line);
    if (line) return line;
  }
  return undefined;
}

function statusText(reruns: Reruns, row: Row | undefined, hasServer: boolean): string {
  const [progress, outcome] = [reruns.progress.value, reruns.outcome.value];
  if (progress) return progress.total ? `Rerunning input ${progress.number} of ${progress.total}` : 'Starting a rerun';
  if (!hasServer || !outcome) return 'Press a line to add a log.';
  if (!row) return 'Lines that ran in the whole history. Press one to add a log.';
  if (row.lastStep > (outcome.loads.get(row.section.history)?.last ?? -1)) return 'This came after the last rerun.';
  const { firstStep, lastStep } = row;
  return `Lines that ran in ${firstStep === lastStep ? `step ${firstStep}` : `steps ${firstStep} to ${lastStep}`}`;
}

function FileOptions({ label, files }: { label: string; files: readonly FileText[] }): JSX.Element | null {
  return files.length === 0 ? null : (
    <optgroup label={label}>
      {files.map(({ path }) => (
        <option key={path} value={path}>
          {path}
        </option>
      ))}
    </optgroup>
  );
}

export function SourcePane(): JSX.Element {
  const { session, home, selection } = usePanel();
  const timeline = useTimeline();
  const { reruns } = timeline;
  useEffect(() => {
    if (!reruns.hasStarted) reruns.start();
  }, [reruns]);
  const pageFiles = usePageFiles();
  const chosen = useSignal<{ path: string; row: RowIdentity | undefined } | undefined>(undefined);
  const choose = (path: string): void => void (chosen.value = { path, row: timeline.selected.peek() });

  /** The gesture that the selected row is, or is part of. */
  const gesture = useComputed((): Row | undefined => {
    const [rows, index] = [timeline.rows.value, timeline.selectedIndex.value];
    const row = rows.findLast((it, i) => i <= index && it.level === 1) ?? timeline.selectedRow.value;
    return row?.type === 'start' ? undefined : row;
  });
  const steps = useComputed(() => gesture.value && stepsOfRow(gesture.value));
  const counts = useComputed(() => {
    const [outcome, row] = [reruns.outcome.value, gesture.value];
    const load = (row && outcome?.loads.get(row.section.history)?.number) ?? 0;
    return outcome && linesThatRan(outcome, steps.value && { load, steps: steps.value });
  }).value;
  const isSelected = ({ history, step }: Logged): boolean =>
    !gesture.value || (history === gesture.value.section.history && steps.value!.includes(step));

  const files = (reruns.outcome.value?.files ?? pageFiles ?? []).toSorted((a, b) => a.path.localeCompare(b.path));
  const ran = files.filter(({ path }) => counts?.has(path));
  const selected = timeline.selectedRow.value;
  const view = selection.view.value;
  const lead = selected ? lineOfRow(session, selected) : usersLine(view && sourceOf(session, view.site, view)?.line);
  const ofLead = lead && files.find(({ path }) => isSameFile(path, lead.path));
  const busiest = ran.toSorted((a, b) => counts!.get(b.path)!.size - counts!.get(a.path)!.size)[0];
  const own = files.find(({ path }) => path === chosen.value?.path);
  // The user's choice holds for the row that it was made at, and for others in which that file ran.
  const holds =
    chosen.value?.row === timeline.selected.value || (selected?.type !== 'log' && !!own && ran.includes(own));
  const file = (holds ? own : undefined) ?? ofLead ?? busiest ?? own ?? files[0];
  const ofFile = file && counts?.get(file.path);

  return (
    <section class="source" aria-label="Source">
      <div class="bar">
        {file && (
          <select aria-label="File" value={file.path} onChange={(event) => choose(event.currentTarget.value)}>
            <FileOptions label="Ran" files={ran} />
            <FileOptions label={counts ? 'Did not run' : 'Files'} files={files.filter((it) => !ran.includes(it))} />
          </select>
        )}
        <span class="source-status muted clipped" role="status">
          {statusText(reruns, gesture.value, !!home.rerunServer)}
        </span>
        <RerunButton />
      </div>
      <RerunNotices />
      {file ? (
        <SourceLines
          key={file.path}
          file={file}
          counts={ofFile}
          isSelected={isSelected}
          onPress={() => choose(file.path)}
          sought={file === ofLead ? lead!.line : ofFile && Math.min(...ofFile.keys())}
        />
      ) : (
        pageFiles &&
        !reruns.progress.value && (
          <EmptyState title="No source to show">
            Your files come from the source maps of the running app. To log a line from a terminal:{' '}
            <code>{reruns.command}</code>
          </EmptyState>
        )
      )}
    </section>
  );
}
