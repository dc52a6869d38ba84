import { detailText } from '../causes/acts.ts';
import { causesOf, Chains } from '../causes/cause-chain.ts';
import { failedRenderOf } from '../causes/failed-render.ts';
import { gesturesOf } from '../causes/gestures.ts';
import { isChange, storyOf } from '../causes/story.ts';
import { whoseEvent } from '../causes/whose.ts';
import type { Reading } from '../client/reading.ts';
import { type EventRecord, NONE } from '../history/model.ts';
import { eventName } from '../history/names.ts';
import { everMounted } from '../history/views.ts';
import type { Tape } from '../tape/format.ts';
import { type ShownResponse, shownResponse } from '../tape/response-preview.ts';
import { type Difference, diffValues } from '../value/diff.ts';
import { briefOf, type EventBrief } from './event-brief.ts';
import { detailOf } from './event-detail.ts';
import { type Element, elementsAround, type Field, fieldsOf } from './inspect.ts';
import { linksOf } from './links.ts';

const MAX_CAUSES = 400;
const MAX_DIFFERENCES = 12;
const MAX_ELEMENTS = 4;

export interface Linked extends EventBrief {
  /** A link on the way to it was inferred, and not seen. */
  readonly inferred: boolean;
}

export interface ExplainedEvent extends EventBrief {
  /** For a write, what it changed below `name`. */
  readonly change: { readonly name: string; readonly differences: readonly Difference[] } | undefined;
  readonly request: { readonly url: string; readonly sent: string | undefined } | undefined;
  readonly response: ShownResponse | undefined;
  /** An action's payload, a message's arguments, or what a view had when it threw. */
  readonly details: readonly Field[];
  /** For an input, the user's elements around its target, innermost first. Its handler is on one of them. */
  readonly elements: readonly Element[];
  /** Nearest first, without those inside libraries. */
  readonly causes: readonly Linked[];
  readonly libraryCauses: number;
  readonly followers: readonly (Linked & { readonly depth: number; readonly isCount: boolean })[];
}

function causesAt(at: Reading, event: EventRecord): Pick<ExplainedEvent, 'causes' | 'libraryCauses'> {
  const all = causesOf(at.history, event, MAX_CAUSES);
  const causes: Linked[] = [];
  let inferred = false;
  for (const [i, cause] of all.entries()) {
    inferred ||= !!(all[i - 1] ?? event).inferred;
    const brief = briefOf(at, cause);
    if (cause !== all.at(-1) && !brief.line && whoseEvent(at.history, cause) === 'library') continue;
    causes.push({ ...brief, inferred });
    inferred = false;
  }
  return { causes, libraryCauses: all.length - causes.length };
}

/** An input stands for its whole gesture: a click's work may hang on the `submit` or the `pointerdown` beside it. */
function followersAt(at: Reading, event: EventRecord): ExplainedEvent['followers'] {
  const { history } = at;
  const chain = Chains.of(history).chainOf(event.id);
  if (!chain) return [];
  const gesture = event.kind === 'input' ? gesturesOf(history).find((it) => it.chains.includes(chain)) : undefined;
  const { links } = linksOf(at, gesture ? storyOf(gesture) : chain, false);
  const start = gesture ? 0 : links.findIndex((it) => it.event.id === event.id);
  if (start < 0) return [];
  const { depth } = links[start]!;
  const end = links.findIndex((it, i) => i > start && it.depth <= depth);
  return links.slice(start + 1, end < 0 ? undefined : end).map((link) => ({
    ...briefOf(at, link.event),
    ...(link.text !== undefined && { text: link.text }),
    depth: link.depth - depth - 1,
    inferred: link.inferred,
    isCount: link.isCount,
  }));
}

/** The views around one that threw are mostly a library's, and its finding names the user's. */
function detailsAt(at: Reading, event: EventRecord): Field[] {
  const detail = detailOf(at, event);
  if (failedRenderOf(at.history, event)) return fieldsOf(detail).filter(([name]) => name !== 'views');
  return detail === undefined ? [] : [['detail', detail]];
}

/** What an event was, what led to it and what followed from it. A string for `tape` means none. */
export function explainEvent(at: Reading, event: EventRecord, tape: Tape | string | undefined): ExplainedEvent {
  const { history } = at;
  const { kind, before, after } = event;
  at.needValues([before, after, event.detail]);
  const url = kind === 'request' && detailText(event, 'method') ? detailText(event, 'url') : undefined;
  const exchange = typeof tape === 'object' ? tape.exchanges.find((it) => it.event === event.id) : undefined;
  const target = kind === 'input' ? history.findView(event.view ?? NONE) : undefined;
  return {
    ...briefOf(at, event),
    change: isChange(event)
      ? { name: eventName(history, event), differences: diffValues(before, after, MAX_DIFFERENCES) }
      : undefined,
    request: url === undefined ? undefined : { url, sent: detailText(event, 'body') },
    response: (exchange && shownResponse(exchange)) ?? undefined,
    details: url === undefined && kind !== 'input' ? detailsAt(at, event) : [],
    elements: target ? elementsAround(at, everMounted(history), target, MAX_ELEMENTS) : [],
    ...causesAt(at, event),
    followers: followersAt(at, event),
  };
}
