import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { FileText } from '../../core/logs/ran-lines.ts';
import { counted } from '../../core/text/numbers.ts';
import { IconButton, ICONS } from '../controls/icon.tsx';
import { usePanel } from '../model/panel-model.ts';
import { useTimeline } from '../timeline/timeline-model.ts';
import { ColouredCode } from './coloured-code.tsx';
import { ExpressionField } from './expression-field.tsx';
import { LoggedValue } from './logged-value.tsx';
import { type Log, type Logged, placeOf } from './reruns.ts';

const MAX_VALUES = 5;
const LINE_END = /\r\n?|[\n\u2028\u2029]/;

interface LinesProps {
  file: FileText;
  counts: ReadonlyMap<number, number> | undefined;
  /** Whether a value belongs to what is selected in the timeline. */
  isSelected: (logged: Logged) => boolean;
  /** The line to bring into sight. */
  sought: number | undefined;
  onPress: () => void;
}

function AddedLog({ log, isSelected }: { log: Log } & Pick<LinesProps, 'isSelected'>): JSX.Element {
  const { session } = usePanel();
  const { reruns } = useTimeline();
  const outcome = reruns.outcome.value;
  const all = reruns.logged.value.filter((it) => it.log === log);
  const heading = `${placeOf(log)}: `;
  const notes = outcome?.logs.includes(log) ? outcome.notes.filter((it) => it.startsWith(heading)) : [];
  const here = all.filter(isSelected);
  return (
    <div class="source-log" role="group" aria-label={`Log at line ${log.line}`}>
      <code class="log-expression">{log.expression}</code>
      {here.slice(0, MAX_VALUES).map((it) => (
        <span key={it.id} class="source-value">
          <LoggedValue logged={it} />
        </span>
      ))}
      {here.length > MAX_VALUES && '…'}
      {all.length > 0 && <span class="muted">{counted(all.length, 'value')} in the timeline</span>}
      {notes.map((it) => (
        <span key={it} class="log-problem">
          {it.slice(heading.length)}
        </span>
      ))}
      <IconButton
        icon={ICONS.close}
        label="Remove the log"
        onClick={() => session.attempt(() => reruns.setLog({ ...log, expression: '' }))}
      />
    </div>
  );
}

/** Up and down lead from line to line. Only one line is a stop for Tab. */
function moveFocus(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
  const by = { ArrowDown: 1, ArrowUp: -1, PageDown: 15, PageUp: -15 }[event.key];
  const lines = [...event.currentTarget.querySelectorAll<HTMLElement>('.source-line')];
  const at = lines.indexOf(event.target as HTMLElement);
  if (!by || at < 0) return;
  lines[Math.max(0, Math.min(lines.length - 1, at + by))]!.focus();
  event.preventDefault();
  event.stopPropagation();
}

export function SourceLines({ file: { path, text }, counts, isSelected, sought, onPress }: LinesProps): JSX.Element {
  const { session } = usePanel();
  const { reruns, selected } = useTimeline();
  const row = selected.value;
  const list = useRef<HTMLOListElement>(null);
  /** A rerun may end, or the pane be resized, while the user is at work on another line. */
  const hasPressed = useRef(false);
  const editing = useSignal<number | undefined>(undefined);
  // The same elements each time, so that a render passes over them.
  const lines = useMemo(
    () =>
      text
        .trimEnd()
        .split(LINE_END)
        .map((code, i) => <ColouredCode key={i} code={code} />),
    [text],
  );
  const logs = new Map(reruns.logs.value.filter((it) => it.path === path).map((it) => [it.line, it]));
  const stop = Math.min(sought ?? 1, lines.length);
  const itemAt = (line: number): HTMLElement | undefined => list.current!.children[line - 1] as HTMLElement | undefined;

  useLayoutEffect(() => void (hasPressed.current = false), [row]);
  useLayoutEffect(() => {
    const [box, item] = [list.current!, itemAt(stop)!];
    // Selecting a row in the timeline also takes room from this pane.
    const observer = new ResizeObserver(() => {
      if (hasPressed.current) return;
      const offset = item.offsetTop - box.scrollTop;
      const isInSight = offset >= 0 && offset + item.offsetHeight <= box.clientHeight;
      if (!isInSight) box.scrollTop = item.offsetTop - box.clientHeight / 3;
    });
    observer.observe(box);
    return () => observer.disconnect();
  }, [stop, row]);

  const press = (line: number): void => {
    editing.value = editing.value === line ? undefined : line;
    hasPressed.current = true;
    onPress();
  };
  const finish = (line: number, expression?: string): void =>
    session.attempt(async () => {
      if (expression !== undefined) await reruns.setLog({ path, line, expression });
      editing.value = undefined;
      itemAt(line)?.querySelector('button')!.focus();
    });

  return (
    <ol ref={list} class="source-lines" aria-label={path} onKeyDown={moveFocus}>
      {lines.map((code, index) => {
        const line = index + 1;
        const [count, log] = [counts?.get(line), logs.get(line)];
        return (
          <li key={line}>
            <button
              type="button"
              class="source-line"
              tabIndex={line === stop ? 0 : -1}
              aria-expanded={editing.value === line}
              data-ran={count !== undefined || undefined}
              onClick={() => press(line)}
            >
              <span class="source-number">{line}</span> <span class="source-count">{count && `${count}×`}</span> {code}
            </button>
            {editing.value === line ? (
              <div class="source-log">
                <ExpressionField expression={log?.expression ?? ''} onDone={(it) => finish(line, it)} />
              </div>
            ) : (
              log && <AddedLog log={log} isSelected={isSelected} />
            )}
          </li>
        );
      })}
    </ol>
  );
}
