import './value.css';
import type { ComponentChildren, JSX } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { withCellValues } from '../../core/history/cell-values.ts';
import { isState } from '../../core/history/model.ts';
import { countMembers, membersOf, partsOf, type Range } from '../../core/value/pages.ts';
import { printJson } from '../../core/value/print.ts';
import { isSnapshot, type Snapshot, type Value } from '../../core/value/snapshot.ts';
import { IconButton, ICONS } from '../controls/icon.tsx';
import { usePanel } from '../model/panel-model.ts';
import type { Bookmark } from '../model/selection.ts';
import type { Session } from '../model/session.ts';
import { copyText } from './copy-text.ts';
import { LongText } from './long-text.tsx';
import { ValueEditor } from './value-editor.tsx';
import { ValuePreview } from './value-preview.tsx';
import { cellTarget, type ValuePath, type ValueTarget } from './value-target.ts';

const SHORT_TEXT = 60;
/** Deeper levels stop moving right, so that they stay in sight. */
const MAX_INDENT = 12;

interface Place {
  /** Without it the value can only be read and copied. */
  target?: ValueTarget | undefined;
  path?: ValuePath | undefined;
  depth?: number | undefined;
}

interface ValueViewProps extends Place {
  name: string;
  value: Value;
  /** Drawn before the name. */
  mark?: ComponentChildren;
  /** Drawn after the value. */
  note?: ComponentChildren;
  /** More buttons, shown with the usual ones on hover and focus. */
  actions?: ComponentChildren;
  /** Drawn between the row and its members. */
  children?: ComponentChildren;
  startsOpen?: boolean | undefined;
}

function canOpen(value: Value): boolean {
  if (typeof value === 'string') return value.length > SHORT_TEXT || value.includes('\n');
  return isSnapshot(value) && value.size > 0;
}

function indent(depth: number): { paddingLeft: string } {
  return { paddingLeft: `${4 + Math.min(depth, MAX_INDENT) * 12}px` };
}

async function copyAsJson(session: Session, name: string, value: Value): Promise<void> {
  // Twice: loading can reveal signals inside the value, whose own values may still be in the page.
  await session.client.load([withCellValues(session.tree, value)]);
  await session.client.load([withCellValues(session.tree, value)]);
  await copyText(printJson(withCellValues(session.tree, value)));
  session.say(`Copied ${name} as JSON.`);
}

/** A named value that opens level by level, fetching large parts as they are needed. */
export function ValueView(props: ValueViewProps): JSX.Element {
  const { name, mark, note, actions, children, depth = 0 } = props;
  const { session, selection } = usePanel();
  const [isOpen, setOpen] = useState(props.startsOpen ?? false);
  // What is half typed for one view must not be applied to the next.
  const [editedFor, setEditedFor] = useState<Bookmark>();
  const isEditing = editedFor !== undefined && editedFor === selection.bookmark.value;
  const setEditing = (edits: boolean): void => setEditedFor(edits ? selection.bookmark.peek() : undefined);
  const nameButton = useRef<HTMLButtonElement>(null);

  // A signal inside a value is a cell of its own: show what it holds, and send edits to it.
  const { tree } = session;
  const cell = isSnapshot(props.value) && props.value.type === 'cell' && tree.cells.get(Number(props.value.data));
  const value = cell ? cell.value : props.value;
  const target = cell ? props.target && cellTarget(session, cell.id) : props.target;
  const path = cell ? [] : (props.path ?? []);
  const edit = target?.edit;
  const opens = canOpen(value);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'ArrowRight' || event.key === 'ArrowLeft') setOpen(event.key === 'ArrowRight');
    else if (edit && (event.key === 'F2' || (event.key === 'Enter' && !opens))) setEditing(true);
    else return;
    event.preventDefault();
  };
  const store = async (): Promise<void> =>
    session.say(`Stored ${name} as ${await target?.store(path)}. Use it in the console.`);

  return (
    <>
      <div class="value-row" style={indent(depth)}>
        <button
          ref={nameButton}
          type="button"
          class="value-name"
          aria-expanded={opens ? isOpen : undefined}
          onClick={() => setOpen(!isOpen)}
          onKeyDown={onKeyDown}
        >
          {mark}
          <span class="clipped">{name}</span>
        </button>
        {isEditing && edit ? (
          <ValueEditor
            label={`New value of ${name}`}
            value={value}
            apply={(typed) => edit.apply(path, typed)}
            onClose={() => {
              setEditing(false);
              nameButton.current?.focus();
            }}
          />
        ) : (
          <>
            <span class="value-shown" onDblClick={() => setEditing(edit !== undefined)}>
              <ValuePreview value={value} />
            </span>
            {cell && isState(cell) && <span class="badge">{cell.kind}</span>}
            <span class="value-actions">
              {edit && <IconButton icon={ICONS.edit} label={`${edit.verb} ${name}`} onClick={() => setEditing(true)} />}
              {actions}
              <IconButton
                icon={ICONS.copy}
                label={`Copy ${name} as JSON`}
                onClick={() => session.attempt(() => copyAsJson(session, name, value))}
              />
              {target && (
                <IconButton
                  icon={ICONS.console}
                  label={`Store ${name} as a global`}
                  onClick={() => session.attempt(store)}
                />
              )}
            </span>
            {note && <span class="value-note">{note}</span>}
          </>
        )}
      </div>
      {children}
      {isOpen && opens && <ValueMembers value={value} target={target} path={path} depth={depth + 1} />}
    </>
  );
}

/** What is inside a value, without a row for the value itself. */
export function ValueMembers({ value, ...place }: Place & { value: Value }): JSX.Element | null {
  const { session } = usePanel();
  session.watch();
  if (typeof value === 'string') return <LongText text={value} length={value.length} />;
  if (!isSnapshot(value)) return null;
  const { stored, cut } = countMembers(value);
  // Missing members may be still in the page, or may have been cut at a limit. Only fetching tells which.
  const isMissingParts = value.pending !== undefined || (value.type !== 'text' && cut > 0);
  if (isMissingParts && !session.open(value)) {
    return (
      <p class="value-row muted" style={indent((place.depth ?? 0) + 1)}>
        Loading…
      </p>
    );
  }
  if (value.type === 'text') return <LongText text={value.data ?? ''} length={value.size} />;
  return (
    <>
      <MemberRange snapshot={value} range={{ start: 0, end: stored }} {...place} />
      {cut > 0 && (
        <p class="value-row value-cut" style={indent((place.depth ?? 0) + 1)}>
          Cut: {cut.toLocaleString('en')} more were not recorded.
        </p>
      )}
    </>
  );
}

type RangeProps = Place & { snapshot: Snapshot; range: Range };

function MemberRange({ snapshot, range, target, path = [], depth = 0 }: RangeProps): JSX.Element {
  const parts = partsOf(range);
  return (
    <>
      {parts.map((part) => (
        <FoldedRange key={part.start} snapshot={snapshot} range={part} target={target} path={path} depth={depth} />
      ))}
      {parts.length === 0 &&
        membersOf(snapshot, range).map(({ name, segment, value }, i) => (
          <ValueView
            key={segment ?? i}
            name={name}
            value={value}
            target={segment === undefined ? undefined : target}
            path={segment === undefined ? path : [...path, segment]}
            depth={depth}
          />
        ))}
    </>
  );
}

function FoldedRange({ depth = 0, ...props }: RangeProps): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const { start, end } = props.range;
  return (
    <>
      <div class="value-row" style={indent(depth)}>
        <button type="button" class="value-name range" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          [{start} … {end - 1}]
        </button>
      </div>
      {isOpen && <MemberRange {...props} depth={depth + 1} />}
    </>
  );
}
