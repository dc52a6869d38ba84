import { fitsMasked, isMask, MASK } from '../value/mask.ts';

/** What the timeline shows for a password or a credential. */
const DOTS = '•••';
/** The browser makes one up for each blob, and no tape can hold it. */
const BLOB_ADDRESS = /\bblob:https?:\/\/[^/\s]+\/[\da-f-]{36}/g;
/** A shorter secret would be found in any text. */
const MIN_SECRET = 4;

/** As it is, and as JSON, an address or a form would write it. */
function spellingsOf(secret: string): string[] {
  const inForm = String(new URLSearchParams({ '': secret })).slice(1);
  return [secret, JSON.stringify(secret).slice(1, -1), encodeURIComponent(secret), inForm];
}

/** When a text of today's run is the recorded one: it is equal, but for the app's host and for what the file lacks. */
export class TextRule {
  /** What `useId` gave in the recording. It counts components, so it is markup. */
  readonly frameworkIds = new Set<string>();
  readonly #hosts: readonly (readonly [today: string, recorded: string])[];
  readonly #secrets: readonly string[];

  constructor(recordedAddress: string, todaysAddress: string, secrets: readonly string[] = []) {
    const [old, today] = [recordedAddress, todaysAddress].map((it) => (URL.canParse(it) ? new URL(it) : undefined));
    const hosts = old?.host && today && old.origin !== today.origin ? (['origin', 'host'] as const) : [];
    this.#hosts = hosts.flatMap((part) => [
      [today![part], old![part]] as const,
      [encodeURIComponent(today![part]), encodeURIComponent(old![part])] as const,
    ]);
    this.#secrets = secrets.filter((it) => it.length >= MIN_SECRET).flatMap(spellingsOf);
  }

  readonly fits = (recorded: string, now: string): boolean =>
    recorded === now || fitsMasked(this.#withBlanks(recorded), this.#atRecordedHost(now));

  isUnknown(recorded: string): boolean {
    return isMask(this.#withBlanks(recorded));
  }

  /** Today's text as it is reported: the same on any port, and without the secrets that the rerun was given. */
  readonly reported = (now: string): string =>
    this.#secrets.reduce((text, it) => text.replaceAll(it, MASK), this.#atRecordedHost(now));

  /** Takes the secrets out of a revived value, in place. */
  withoutSecrets(value: unknown, seen = new Set<object>()): unknown {
    if (typeof value === 'string') return this.#secrets.reduce((text, it) => text.replaceAll(it, MASK), value);
    if (typeof value === 'number') return this.#secrets.includes(String(value)) ? MASK : value;
    if (typeof value !== 'object' || value === null || seen.has(value) || this.#secrets.length === 0) return value;
    seen.add(value);
    if (value instanceof Set) {
      const items = [...value].map((item) => this.withoutSecrets(item, seen));
      value.clear();
      for (const item of items) value.add(item);
    } else if (value instanceof Map) for (const [key, item] of value) value.set(key, this.withoutSecrets(item, seen));
    else for (const [key, item] of Object.entries(value)) Reflect.set(value, key, this.withoutSecrets(item, seen));
    return value;
  }

  #atRecordedHost(now: string): string {
    return this.#hosts.reduce((text, [today, recorded]) => text.replaceAll(today, recorded), now);
  }

  #withBlanks(recorded: string): string {
    let text = recorded.replaceAll(DOTS, MASK).replace(BLOB_ADDRESS, MASK);
    for (const id of this.frameworkIds) if (text.includes(id)) text = text.replaceAll(id, MASK);
    return text;
  }
}
