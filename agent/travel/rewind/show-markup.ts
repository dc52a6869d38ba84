import { hasLoaded, type Images } from '../../journal/images.ts';
import { type Track } from '../../journal/tracks.ts';
import { isTag } from '../../page/nodes.ts';
import type { TemporaryChanges } from './temporary-changes.ts';
import type { ProtectedNodes } from './protected-nodes.ts';
import type { Past } from './past-values.ts';

type Text = string | null;

const HIDDEN_CARET = 'caret-color: transparent !important';
const PREFIXES: Record<string, string> = {
  'http://www.w3.org/1999/xlink': 'xlink:',
  'http://www.w3.org/XML/1998/namespace': 'xml:',
};

function isMarkup({ field }: Track): boolean {
  return field === 'text' || field.startsWith('@');
}

function nameOf({ field }: Track): [name: string, namespace: string | null] {
  const [name = '', namespace = null] = field.slice(1).split(' ');
  return [name, namespace];
}

function read(track: Track): Text {
  if (track.field === 'text') return (track.target as CharacterData).data;
  const [name, namespace] = nameOf(track);
  return (track.target as Element).getAttributeNS(namespace, name);
}

function write(track: Track, value: Text): void {
  if (read(track) === value) return;
  if (track.field === 'text') return void ((track.target as CharacterData).data = value!);
  const element = track.target as HTMLElement;
  const [name, namespace] = nameOf(track);
  try {
    if (value === null) return element.removeAttributeNS(namespace, name);
    // A strict CSP refuses the style attribute, but not the same text through the style object.
    if (name === 'style') element.style.cssText = value;
    if (read(track) === value) return;
    if (namespace) element.setAttributeNS(namespace, (PREFIXES[namespace] ?? '') + name, value);
    else element.setAttribute(name, value);
  } catch {
    // Trusted Types refuses event handlers as plain text. They stay as they are.
  }
}

/** Does to the `style` attribute of the present what turned `from` into `to`. */
function restyle(present: Text, from: Text, to: Text): string {
  const [result, before, after] = [present, from, to].map((text) => {
    const { style } = document.createElement('div');
    style.cssText = text ?? '';
    return style;
  }) as [CSSStyleDeclaration, CSSStyleDeclaration, CSSStyleDeclaration];
  for (const name of new Set([...before, ...after])) {
    const value = after.getPropertyValue(name);
    if (value !== before.getPropertyValue(name)) result.setProperty(name, value, after.getPropertyPriority(name));
  }
  return result.cssText;
}

/** Writes the attributes and texts of a step, and remembers those of the present. */
export class ShownMarkup {
  readonly #present = new Map<Track, Text>();
  /** The tracks that differ at the step shown, and could not be written. */
  readonly #refused = new Set<Track>();
  readonly #past: Past;
  readonly #protectedNodes: ProtectedNodes;
  readonly #images: Images;
  readonly #onWrite: (target: Node) => void;

  constructor(past: Past, protectedNodes: ProtectedNodes, images: Images, onWrite: (target: Node) => void) {
    this.#past = past;
    this.#protectedNodes = protectedNodes;
    this.#images = images;
    this.#onWrite = onWrite;
  }

  /** Call it before anything else is changed: closing a dialog, for one, takes an attribute off. */
  notePresent(tracks: Iterable<Track>): void {
    for (const track of tracks) if (isMarkup(track) && !this.#present.has(track)) this.#present.set(track, read(track));
  }

  show(tracks: Iterable<Track>, temporary?: TemporaryChanges): void {
    for (const track of tracks) if (isMarkup(track)) this.#show(track);
    for (const { target, field } of this.#refused) {
      const element = isTag(target, 'source') ? target.parentElement?.querySelector('img') : target;
      const name = field.slice(1);
      if (isTag(element, 'img'))
        temporary?.inexact.set(element, `had another ${name}, which would have to be fetched again`);
    }
  }

  /** Shows the present's value, for page code that is about to write to the track. */
  showPresent(track: Track): void {
    if (this.#present.has(track)) write(track, this.#present.get(track)!);
  }

  restore(): void {
    for (const [track, value] of this.#present) {
      if (read(track) === value) continue;
      this.#write(track, value);
    }
  }

  /**
   * Page code has written over what was shown. That becomes the present's value, and the step stays as it was. Returns
   * the present's earlier value.
   */
  absorb(track: Track, overwritten: Text): Text {
    const before = this.#present.has(track) ? (this.#present.get(track) as Text) : overwritten;
    const isPartial = track.field === '@style' && before !== overwritten;
    this.#present.set(track, isPartial ? restyle(before, overwritten, read(track)) : read(track));
    this.#past.keep(track, before);
    // Playwright hides the caret with an inline style for a screenshot, and must find that style there to remove it.
    if (track.field !== '@style' || !`${overwritten}${read(track)}`.includes(HIDDEN_CARET)) this.#show(track);
    return before;
  }

  #show(track: Track): void {
    const value = this.#past.valueOf(track.target, track.field as 'text', this.#present.get(track) ?? null);
    this.#refused.delete(track);
    if (read(track) === value) return;
    if (!this.#canWrite(track, value)) return void this.#refused.add(track);
    this.#write(track, value);
  }

  #write(track: Track, value: Text): void {
    const node = track.target as Node;
    this.#onWrite(node);
    if (isTag(node, 'img')) this.#images.noteRewritten(node);
    write(track, value);
  }

  #canWrite(track: Track, value: Text): boolean {
    const node = track.target as Node;
    if (track.field === 'text') return !this.#protectedNodes.mustKeepChildren(node.parentNode);
    const [name] = nameOf(track);
    if (!isTag(node, 'img') || (name !== 'src' && name !== 'srcset'))
      return !this.#protectedNodes.mustKeepAttribute(node as Element, name);
    const present = this.#present.get(track) ?? null;
    if (present && read(track) === present && hasLoaded(node)) this.#images.keep(node, present, node.currentSrc);
    return this.#images.canShow(value) && this.#images.canShow(present);
  }
}
