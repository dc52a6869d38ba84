import type { EventRecord } from '../history/model.ts';
import { MASK } from '../value/mask.ts';
import { createSnapshot, isSnapshot, itemsOf, propertyOf } from '../value/snapshot.ts';
import type { Contents } from '../recording/contents.ts';

export function isSecretInput(event: EventRecord): boolean {
  return event.kind === 'input' && propertyOf(event.detail, 'secret') === true;
}

function textIn({ detail }: EventRecord, key: string): string {
  const text = propertyOf(detail, key);
  return typeof text === 'string' ? text : '';
}

/** What the user would call the field. */
export function fieldName(event: EventRecord): string {
  const name = textIn(event, 'name');
  return name && name !== MASK ? name : textIn(event, 'selector').split(' > ').at(-1)!;
}

const fieldOf = (event: EventRecord): string => `${event.view}\n${textIn(event, 'selector')}\n${textIn(event, 'name')}`;

function withoutText(event: EventRecord): EventRecord {
  const { detail } = event;
  const isCharacter = /^(Shift\+)?.$/u.test(textIn(event, 'key'));
  if (!isSnapshot(detail) || !(isCharacter || textIn(event, 'value'))) return event;
  const entries = (detail.keys ?? []).map((key, i) => ({ key, item: itemsOf(detail)[i] }));
  const kept = [
    ...entries.filter(({ key }) => key !== 'value' && key !== 'key' && key !== 'text'),
    { key: 'secret', item: true },
  ];
  const [keys, items] = [kept.map(({ key }) => key), kept.map(({ item }) => item)];
  const name = isCharacter ? (event.tag ?? '') : event.name;
  return { ...event, name, detail: { ...createSnapshot('object', '', kept.length), keys, items } };
}

/** A field may turn out to be secret only later, as when a card number is complete. This takes back its keystrokes. */
export function withoutSecretKeystrokes(contents: Contents, isSecret: (value: string) => boolean): Contents {
  const tells = (event: EventRecord): boolean =>
    isSecretInput(event) || (event.kind === 'input' && isSecret(textIn(event, 'value')));
  const fields = new Set(contents.steps.flatMap(({ events }) => events.filter(tells).map(fieldOf)));
  if (fields.size === 0) return contents;
  const isEarly = (event: EventRecord): boolean =>
    event.kind === 'input' && !isSecretInput(event) && fields.has(fieldOf(event));
  const steps = contents.steps.map((step) =>
    step.events.some(isEarly)
      ? { ...step, events: step.events.map((it) => (isEarly(it) ? withoutText(it) : it)) }
      : step,
  );
  return { ...contents, steps };
}
