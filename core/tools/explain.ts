import type { Reading } from '../client/reading.ts';
import { type EventRecord, NONE, type ViewId } from '../history/model.ts';
import { eventName } from '../history/names.ts';
import { everMounted } from '../history/views.ts';
import { lastWriteOf } from '../query/changes.ts';
import { briefOf } from '../query/event-brief.ts';
import { explainEvent } from '../query/explain-event.ts';
import { explainValue } from '../query/explain-value.ts';
import type { Place } from '../query/find-value.ts';
import { findViews } from '../query/find-view.ts';
import { errorsIn, findingsOf } from '../query/findings/findings.ts';
import { gesturesIn } from '../query/gestures.ts';
import { elementsAround } from '../query/inspect.ts';
import { stateAt } from '../query/state.ts';
import type { PageLoad } from '../recording/page-load.ts';
import { briefLine, elementLine, eventLines, followerLines, section, valueLines } from '../text/explain-text.ts';
import { AdviceError, type Answer } from './answer.ts';
import { foundLine, NOT_FOUND, placesIn } from './find.ts';
import { findingLinesOf } from './findings.ts';
import { choiceLines } from './inspect.ts';
import { loadOf, type Loads, type Question, readingAt, viewAskedFor } from './question.ts';

const MAX_PLACES = 10;
const MAX_OTHERS = 5;
const MAX_ELEMENTS = 3;
const NEXT = 'To go on: explain with a # as event, or inspect with an @ as view and a step.';

/** The event with its causes, and the findings about any of them. */
function linesOfEvent(load: PageLoad, event: EventRecord, withFollowers: boolean): string[] {
  const at = readingAt(load);
  const explained = explainEvent(at, event, load.tape);
  const ids = new Set(
    [explained, ...explained.causes, ...(withFollowers ? explained.followers : [])].map((it) => it.id),
  );
  const findings = findingsOf(at).filter((it) => ids.has(it.event ?? NONE));
  return [
    ...eventLines(explained),
    ...findings.flatMap(findingLinesOf),
    ...(withFollowers ? followerLines(explained) : []),
  ];
}

function linesOfView(load: PageLoad, question: Question): string[] {
  const found = viewAskedFor(load, question);
  const { at, view } = found;
  const choice = choiceLines(found, question);
  if (question.name === undefined) {
    const render = load.history.event(view.lastRender);
    if (!render) throw new AdviceError('No render of that view is in the history. inspect shows what it holds.');
    return [...choice, ...linesOfEvent(load, render, false)];
  }
  const explained = explainValue(at, view, question.name);
  const { lastChange } = explained;
  return [
    ...choice,
    ...valueLines(explained),
    ...section('Its last change', lastChange ? linesOfEvent(load, lastChange, false) : []),
  ];
}

/** The latest of these events, and the others by a line each. */
function linesOfLatest(load: PageLoad, events: readonly EventRecord[]): string[] {
  const others = events.slice(-MAX_OTHERS - 1, -1).map((it) => briefLine(briefOf(readingAt(load), it)));
  return [
    ...section(`This is the last of ${events.length}. Before it`, others),
    ...linesOfEvent(load, events.at(-1)!, true),
  ];
}

function linesOfPlaces(load: PageLoad, places: readonly Place[]): string[] {
  const first = places[0]!;
  const shown = places.filter((it) => it === first || !it.isLibrary);
  const lines = shown.map(foundLine);
  if (lines.length > MAX_PLACES) lines.splice(MAX_PLACES - 3, lines.length - MAX_PLACES, '… find lists them all');
  const trail = section('Where it appeared, earliest first', lines);
  if (first.event) return [...trail, ...section('It first came with', linesOfEvent(load, first.event, false))];

  const at = readingAt(load, first.step);
  const view = at.tree.views.get(first.ref?.id ?? NONE);
  if (!view || first.kind === 'storage') return trail;
  const around = elementsAround(at, everMounted(load.history), view, MAX_ELEMENTS).map(elementLine);
  const render = load.history.event(view.lastRender);
  return [
    ...trail,
    'No input, response or write brought it, so the code that rendered its first place probably made it.',
    ...section('That is inside', around),
    ...section('The render', render ? linesOfEvent(load, render, false) : []),
  ];
}

/** Of the user's views that have state of this name, the one in which it was written last. */
function ownerOfState(at: Reading, name: string): ViewId | undefined {
  const owners = [...at.tree.views.values()].flatMap((view) =>
    stateAt(at, view)
      .filter(({ label, isOwn, isLibrary }) => label === name && isOwn && !isLibrary)
      .map(({ id }) => ({ view: view.id, write: lastWriteOf(at, id)?.id ?? NONE })),
  );
  return owners.sort((a, b) => b.write - a.write)[0]?.view;
}

/** An error's message, a request's address, a value, or the name of state or of a view: whichever the text is. */
function linesOfText(load: PageLoad, text: string, question: Question): string[] {
  const { history } = load;
  const at = readingAt(load, question.step);
  const named = history
    .events()
    .filter(({ kind, step }) => kind !== 'render' && step <= at.step)
    .filter((it) => eventName(history, it).toLowerCase().includes(text.toLowerCase()));
  const ofKind = (...kinds: string[]): EventRecord[] => named.filter(({ kind }) => kinds.includes(kind));
  const isAddress = /^(\/|https?:|(GET|POST|PUT|PATCH|DELETE)\b)/.test(text);
  const plain = isAddress ? ofKind('request') : /\s|Error/.test(text) ? ofKind('error') : [];
  if (plain.length > 0) return linesOfLatest(load, plain);

  const owner = ownerOfState(at, text);
  if (owner) return linesOfView(load, { ...question, view: `@${owner}`, name: text });
  const places = placesIn(load, text).filter(({ step }) => step <= at.step);
  if (places.length > 0) return linesOfPlaces(load, places);
  const [view = '', name] = text.split(/\.(.*)/s);
  if (findViews(at.tree, [{ name: view }]).length > 0) return linesOfView(load, { ...question, view, name });
  const events = [ofKind('error'), ofKind('request', 'console'), named].find((it) => it.length > 0);
  if (!events) throw new AdviceError(NOT_FOUND);
  return linesOfLatest(load, events);
}

/** With nothing named: the errors, else the failed requests, else what the user did last. */
function latestOfNote(load: PageLoad, step = load.history.last): EventRecord[] {
  const { history } = load;
  const failed = history.events().filter(({ kind, outcome }) => kind === 'request' && outcome === 'failed');
  const leads = gesturesIn(load, true).map(({ gesture }) => gesture.lead);
  const found = [errorsIn(history), failed, leads.filter(({ kind }) => kind === 'input'), leads]
    .map((events) => events.filter((it) => it.step <= step))
    .find((it) => it.length > 0);
  if (!found) throw new AdviceError('Nothing has happened in this page load.');
  return found;
}

function linesOf(load: PageLoad, question: Question): string[] {
  const { view, name, text = name } = question;
  const id = question.event ?? /^#(\d+)$/.exec(text ?? '')?.[1];
  if (id !== undefined) {
    const event = load.history.event(Number(id));
    if (!event) throw new AdviceError(`There is no event #${id} in this page load. timeline lists them.`);
    return linesOfEvent(load, event, true);
  }
  if (/^@\d+$/.test(text ?? '') && view === undefined) return linesOfView(load, { ...question, view: text });
  if (view !== undefined) return linesOfView(load, { ...question, name: name ?? text });
  return text?.trim() ? linesOfText(load, text, question) : linesOfLatest(load, latestOfNote(load, question.step));
}

/** Why a value, an error or a request is here. */
export function explain(recording: Loads, question: Question): Answer {
  return { lines: linesOf(loadOf(recording, question), question), advice: [NEXT] };
}
