// The wording of `inspect` and `explain`, which are read by programs as well as people. `#12` is an event, `@7` a view.

import type { Origin } from '../history/model.ts';
import { sourceText } from '../history/position.ts';
import type { EventBrief } from '../query/event-brief.ts';
import type { ExplainedEvent, Linked } from '../query/explain-event.ts';
import type { ExplainedValue, ValueLink } from '../query/explain-value.ts';
import type { Element } from '../query/inspect.ts';
import type { ViewRef } from '../query/views.ts';
import { type Difference, formatPath } from '../value/diff.ts';
import { preview } from '../value/preview.ts';
import { triggerText } from './event-log.ts';
import { counted } from './numbers.ts';
import { plainText, viewText } from './parts.ts';
import { setByParts } from './provider-text.ts';
import { reasonsText } from './reason-text.ts';

const SHORT = 100;
const LONG = 900;
const LEVELS = 4;
const MAX_CAUSES = 14;
const MAX_INDENT = 8;

/** The parts of one line that are there. */
export function row(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('  ');
}

/** Nothing, if it has no lines. */
export function section(title: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [`${title}:`, ...lines.map((it) => `  ${it}`)] : [];
}

export function lineText(line: Origin | undefined): string | undefined {
  return line && !line.library ? (sourceText(line) ?? sourceText({ ...line, line: 1 })!.slice(0, -2)) : undefined;
}

export function refText(view: ViewRef): string {
  return `${viewText(view)} @${view.id}`;
}

export function elementLine({ view, by, line }: Element): string {
  return row(`<${view.label}> @${view.id}`, by && `in ${by}`, lineText(line));
}

/** `#12 step 4  total = 30  in Cart  src/cart.tsx:9` */
export function briefLine({ id, step, kind, text, view, line, reasons }: EventBrief): string {
  const why = reasons.length > 0 && `because ${reasonsText(reasons, kind)}`;
  return row(`#${id} step ${step}`, text, kind !== 'render' && view && `in ${view.label}`, why, lineText(line));
}

const linkLine = (link: Linked): string => (link.inferred ? '(inferred) ' : '') + briefLine(link);

function differenceLine(name: string, { kind, path, before, after }: Difference): string {
  const [old, now] = [before, after].map((it) => preview(it, SHORT * 2, LEVELS));
  const text = { changed: `${old} -> ${now}`, added: `added ${now}`, removed: `removed ${old}`, moved: 'moved' }[kind];
  return `${name}${formatPath(path)}: ${text}`;
}

function bodyText(body: string): string {
  return body.length > LONG ? `${body.slice(0, LONG)}… (${counted(body.length, 'character')})` : body;
}

/** A loop's chain is long, and its ends say all. */
function causeLines({ causes, libraryCauses }: ExplainedEvent): string[] {
  const lines = causes.map(linkLine);
  if (lines.length > MAX_CAUSES)
    lines.splice(MAX_CAUSES - 4, lines.length - MAX_CAUSES, `… ${lines.length - MAX_CAUSES} more`);
  return libraryCauses > 0 ? [...lines, `(and ${counted(libraryCauses, 'link')} inside libraries)`] : lines;
}

/** The event and what led to it. */
export function eventLines(event: ExplainedEvent): string[] {
  const { change, request, response, details, elements, kind } = event;
  const facts = [
    ...(change?.differences.map((it) => differenceLine(change.name, it)) ?? []),
    request && `address: ${request.url}`,
    request?.sent && `sent: ${bodyText(request.sent)}`,
    response && `response: ${response.body === undefined ? response.remark : bodyText(response.body)}`,
    ...details.map(([name, value]) => `${name}: ${preview(value, LONG, LEVELS)}`),
  ];
  return [
    briefLine(event),
    ...facts.flatMap((it) => (it ? `  ${it}` : [])),
    ...section('Its target is inside', elements.map(elementLine)),
    ...section('Caused by, nearest first', causeLines(event)),
    ...(event.causes.length === 0 && kind !== 'input' ? ['No cause was seen.'] : []),
  ];
}

export function followerLines({ followers, kind }: ExplainedEvent): string[] {
  const lines = followers.map(
    (it) => '  '.repeat(Math.min(it.depth, MAX_INDENT)) + (it.isCount ? `${it.text}, from #${it.id}` : linkLine(it)),
  );
  if (lines.length === 0 && kind === 'input') return ['None of the app’s state changed, and it made no request.'];
  return section('What followed, indented by cause', lines);
}

function originText({ kind, line, from, context }: ValueLink): string | undefined {
  if (context)
    return context.provider ? plainText(setByParts(context.provider)) : `no provider: it is the ${context.source}`;
  if (kind === 'state') return lineText(line) && `declared at ${lineText(line)}`;
  return row(from && `passed by ${refText(from)}`, lineText(line));
}

export function valueLines({ links, lostIn, changes, earlierChanges, lastChange }: ExplainedValue): string[] {
  const [first, ...above] = links as [ValueLink, ...ValueLink[]];
  const title = (it: ValueLink): string => `${it.kind} ${it.name}${formatPath(it.path)} of ${refText(it.view)}`;
  const changeLine = ({ id, step, before, after, author }: ExplainedValue['changes'][number]): string =>
    row(
      `#${id} step ${step}`,
      `${preview(before, SHORT)} -> ${preview(after, SHORT)}`,
      author.writer && `by ${author.writer.label}`,
      triggerText(author),
      lineText(author.line),
    );
  const made =
    lostIn &&
    row(
      lostIn.holdsNone
        ? `No prop, state or context of ${refText(lostIn.view)} holds it, so that component's code probably made it.`
        : `Where ${refText(lostIn.view)} got it cannot be told from the value. inspect shows what that holds.`,
      lineText(lostIn.line),
    );
  return [
    row(title(first), originText(first)),
    `  = ${preview(first.value, LONG, LEVELS)}`,
    ...section(
      'The same value is held further up, so it probably came from',
      above.map((it) => row(title(it), originText(it))),
    ),
    ...(made ? [made] : []),
    ...section('Its changes, newest first', [
      ...changes.map(changeLine),
      ...(earlierChanges > 0 ? [`and ${earlierChanges} earlier`] : []),
    ]),
    ...(lastChange ? [] : ['No change of it was recorded up to this step.']),
  ];
}
