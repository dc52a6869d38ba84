import { detailText } from '../causes/acts.ts';
import type { History } from '../history/history.ts';
import type { EventRecord } from '../history/model.ts';
import { fieldNameOf } from '../tape/cues.ts';
import type { Cue, Tape, Target } from '../tape/format.ts';
import { isSnapshot, itemsOf, propertyOf } from '../value/snapshot.ts';

// For a recording with no tape. Its timeline has clicks, keys and fields, but no drags, hovers or scrolls.

const TEXT_ROLE = /^(textbox|searchbox|combobox|spinbutton)$/;
/** What these do to a field is in the text that is filled in. */
const EDITING_KEY = /^(Shift\+)?(.|Space|Backspace|Delete|Dead|Process|Unidentified)$|^(Control|Meta)\+[acvxyz]$/u;
const MODIFIER_KEY = /(^|\+)(Control|Alt|AltGraph|Meta|Shift|CapsLock)$/;
/** An event does not tell where its target was, so each gets this size and is pressed in the middle. */
const [WIDTH, HEIGHT] = [200, 20];

const isSecret = (event: EventRecord): boolean => propertyOf(event.detail, 'secret') === true;
const isPress = (event: EventRecord | undefined): boolean => /^(pointer|mouse)down$/.test(event?.tag ?? '');
const isClick = (event: EventRecord): boolean => event.tag === 'click' || isPress(event);

function isAct(event: EventRecord): boolean {
  const { kind, tag, cause } = event;
  if (cause) return false;
  if (kind === 'navigation') return tag === 'traverse';
  if (kind !== 'input' || detailText(event, 'selector') === undefined) return false;
  if (tag !== 'keydown')
    return (
      isClick(event) || tag === 'dblclick' || (tag === 'input' && propertyOf(event.detail, 'checked') === undefined)
    );
  const key = detailText(event, 'key');
  const isField = TEXT_ROLE.test(detailText(event, 'role') ?? '') || isSecret(event);
  return key !== undefined && !(isField && EDITING_KEY.test(key)) && !MODIFIER_KEY.test(key);
}

/** What the user did, one event for each act. Inputs that the browser or the app derived from another are left out. */
function actsIn(events: readonly EventRecord[]): EventRecord[] {
  const acts: EventRecord[] = [];
  for (const event of events.filter(isAct)) {
    const isOnTarget = (it: EventRecord | undefined): it is EventRecord =>
      it !== undefined && detailText(it, 'selector') === detailText(event, 'selector');
    // Menus open on the press, and the click that follows may land on what is behind them.
    if (event.tag === 'click' && isPress(acts.at(-1)) && !isOnTarget(acts.at(-1)) && !detailText(event, 'role'))
      continue;
    const isPart = (it: EventRecord): boolean =>
      isClick(event)
        ? isPress(it) || detailText(it, 'key') === 'Space'
        : event.tag !== 'keydown' && (isClick(it) || (it.tag === 'input' && isSecret(it)));
    let { step } = event;
    for (let left = event.tag === 'dblclick' ? 2 : 1; left > 0; left--) {
      const earlier = acts.at(-1);
      if (isOnTarget(earlier) && isPart(earlier)) step = acts.pop()!.step;
    }
    acts.push({ ...event, step });
  }
  return acts;
}

/** `passedOn`: the click that the browser made of this one, as it does for the label of a checkbox. */
function targetOf(event: EventRecord, passedOn: EventRecord | undefined): Target {
  const [role = '', name = '', selector = '', label, testId, placeholder] = [
    'role',
    'name',
    'selector',
    'label',
    'testId',
    'placeholder',
  ].map((it) => detailText(event, it));
  const nth = propertyOf(event.detail, 'nth');
  const target: Target = { tag: '', role, name, selector, classes: '', box: [0, 0, WIDTH, HEIGHT], actedOn: true };
  const isOnlyBox =
    propertyOf(passedOn?.detail, 'checked') !== undefined && propertyOf(passedOn?.detail, 'nth') === undefined;
  const labelText = !role && isOnlyBox ? detailText(passedOn!, 'label') : undefined;
  if (labelText) return { ...target, name: labelText, textNth: -1 };
  const found = { ...target, label, testId, placeholder, nth: typeof nth === 'number' ? nth : undefined };
  return isSecret(event) ? { ...found, secret: fieldNameOf(found) } : found;
}

/** For each move through the session history, whether it was Back or Forward. */
function directionsIn(events: readonly EventRecord[]): Map<number, number> {
  const behind: (string | undefined)[] = [];
  const directions = new Map<number, number>();
  for (const event of events.filter(({ kind, tag }) => kind === 'navigation' && tag !== 'replace')) {
    const isBack = event.tag === 'traverse' && behind.at(-1) === detailText(event, 'to');
    if (isBack) behind.pop();
    else behind.push(detailText(event, 'from'));
    directions.set(event.id, isBack ? -1 : 1);
  }
  return directions;
}

function startUrl(events: readonly EventRecord[], url: string): string {
  const navigation = events.find(({ kind }) => kind === 'navigation');
  const first = (navigation && detailText(navigation, 'from')) ?? url;
  return URL.canParse(first, url) ? new URL(first, url).href : url;
}

/** The inputs that a history's events tell of. `url` is the address at its last step. */
export function tapeFromEvents(history: History, url: string): Tape {
  const events = history.events();
  const changed = new Set(events.filter(({ tag }) => tag === 'change').map(({ cause }) => cause));
  const passedOn = new Map(events.filter(({ tag, cause }) => tag === 'click' && cause).map((it) => [it.cause, it]));
  const directions = directionsIn(events);
  const acts = actsIn(events);
  const targets = acts.map((it) => targetOf(it, passedOn.get(it.id)));
  const cues = acts.flatMap((event, target): Cue[] => {
    const { id, tag, time } = event;
    const moment = { time, step: event.step - 1 };
    const aimed = { ...moment, target };
    const { role, secret } = targets[target]!;
    const value = propertyOf(event.detail, 'value');
    const text = detailText(event, 'value') ?? '';
    if (tag === 'traverse') return [{ type: 'traverse', ...moment, by: directions.get(id)!, url: '' }];
    if (tag === 'keydown') return [{ type: 'key', ...aimed, key: detailText(event, 'key')!, code: '' }];
    if (tag !== 'input') {
      return (tag === 'dblclick' ? [1, 2] : [1]).flatMap((clicks): Cue[] => [
        { type: 'down', ...aimed, button: 0, clicks, x: WIDTH / 2, y: HEIGHT / 2 },
        { type: 'up', ...moment, button: 0, clicks, x: 0, y: 0 },
      ]);
    }
    // Nothing tells whether it was the same text as before.
    if (secret !== undefined) return [{ type: 'secret', ...aimed, name: secret, typed: false, variant: target }];
    if (text.startsWith('C:\\fakepath\\')) return [{ type: 'files', ...aimed, names: text.split('\\').slice(-1) }];
    if (!changed.has(id) || !/^(combobox|listbox)$/.test(role))
      return [{ type: 'fill', ...aimed, text, value: text, replaces: true }];
    const values = isSnapshot(value) && value.type === 'array' ? itemsOf(value) : [text];
    return [{ type: 'choose', ...aimed, values: values.filter((it) => typeof it === 'string') }];
  });
  const unknown = { clock: 0, width: 0, height: 0, pixelRatio: 1, locale: '', languages: [], timeZone: '' };
  const plain = {
    dark: false,
    reducedMotion: false,
    isApple: false,
    localStorage: [],
    sessionStorage: [],
    cookies: [],
  };
  const end = { time: history.step(history.last)?.time ?? 0, step: history.last, check: {} };
  return { start: { url: startUrl(events, url), ...unknown, ...plain }, targets, exchanges: [], cues, end, gaps: [] };
}
