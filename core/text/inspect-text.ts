import type { SeenHook } from '../query/dependencies.ts';
import type { Field, InspectedView } from '../query/inspect.ts';
import { preview } from '../value/preview.ts';
import { isSnapshot } from '../value/snapshot.ts';
import { keyLines } from './environment-text.ts';
import { briefLine, elementLine, lineText, refText, row, section } from './explain-text.ts';
import { counted } from './numbers.ts';

const VALUE_WIDTH = 200;
const LEVELS = 3;
const ATTRIBUTE_WIDTH = 40;
const MAX_ATTRIBUTES = 8;

function stateLine({ label, kind, value, line, owner, lastWrite }: InspectedView['state'][number]): string {
  return row(
    `${label} = ${preview(value, VALUE_WIDTH, LEVELS)}`,
    kind !== 'state' && `(${kind})`,
    owner && `owned by ${owner.label}`,
    lineText(line),
    lastWrite && row(`last set by #${lastWrite.id} at step ${lastWrite.step}`, lineText(lastWrite.line)),
  );
}

function hookLines({ kind, name, line, step, dependencies, outdated }: SeenHook): string[] {
  const list = dependencies && `[${dependencies.map((it) => it.name).join(', ')}]`;
  return [
    row(name.startsWith(kind) ? name : `${kind} ${name}`, list, `made at step ${step}`, lineText(line)),
    ...outdated.map((it) => `  still sees ${it.name} as ${preview(it.before)}, which is now ${preview(it.after)}`),
  ];
}

function attributesText(props: readonly Field[]): string {
  const shown = props.filter(([name, value]) => name !== 'children' || !isSnapshot(value));
  const texts = shown.slice(0, MAX_ATTRIBUTES).map(([name, value]) => `${name}=${preview(value, ATTRIBUTE_WIDTH)}`);
  return [...texts, ...(shown.length > MAX_ATTRIBUTES ? ['…'] : [])].join(' ');
}

export function inspectedLines(inspected: InspectedView): string[] {
  const { view, step, defined, elements, props, state, contexts, hidden, hooks, renders, written } = inspected;
  return [
    row(refText(view), `at step ${step}`, lineText(defined) && `defined at ${lineText(defined)}`),
    ...section('Elements that lead to it, innermost first', elements.map(elementLine)),
    ...section(
      'Props',
      props.map(([name, value]) => `${name} = ${preview(value, VALUE_WIDTH, LEVELS)}`),
    ),
    ...section('State', state.map(stateLine)),
    ...section(
      'Contexts',
      contexts.flatMap((key) => keyLines(key).map((line, i) => (i === 0 && !key.read ? `${line}  (not read)` : line))),
    ),
    ...(hidden > 0 ? [`(${counted(hidden, 'more value')} inside libraries)`] : []),
    ...section('Memos, callbacks and effects', hooks.flatMap(hookLines)),
    ...section(
      `The latest of its ${counted(inspected.renderCount, 'render')}`,
      renders.map((it) => briefLine({ ...it, line: undefined })),
    ),
    ...section(
      'Elements that it writes',
      written.map((it) => row(elementLine(it), it.count > 1 && `the first of ${it.count}`, attributesText(it.props))),
    ),
  ];
}
