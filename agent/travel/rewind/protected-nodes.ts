import { queryAll, type Scope } from '../../journal/scopes.ts';
import { FETCHES } from '../../journal/sheets.ts';
import { lastSeen } from '../../journal/tracks.ts';
import { isTag, lineageOf, parentOrHost } from '../../page/nodes.ts';
import { CAN_MOVE } from './hidden-nodes.ts';

/** The attributes whose change makes an element load, navigate or lose what it holds. */
const LOADING_ATTRIBUTES: Record<string, RegExp> = {
  audio: /^(src|autoplay|preload|crossorigin)$/,
  base: /./,
  canvas: /^(width|height)$/,
  embed: /^(src|type)$/,
  iframe: /^(src|srcdoc|loading|name)$/,
  img: /^(crossorigin|referrerpolicy|loading)$/,
  link: /./,
  object: /^(data|type)$/,
  script: /./,
  source: /./,
  track: /./,
  video: /^(src|poster|autoplay|preload|crossorigin)$/,
};
const UNMOVABLE = `link,base,meta[http-equiv],object,embed${CAN_MOVE ? '' : ',iframe,video,audio'}`;

/** The parts of the present page that would be harmed by a move or a write, and so get neither. */
export class ProtectedNodes {
  /** The nodes that must not move, and their ancestors. */
  readonly #unmovable = new Set<Node>();
  /** Styles whose sheet would be lost, or fetch again, if their text were parsed anew. */
  readonly styles = new Set<HTMLStyleElement>();

  constructor(scopes: readonly Scope[]) {
    for (const style of queryAll<HTMLStyleElement>(scopes, 'style')) {
      if (style.isConnected && (lastSeen(style, 'sheet') || FETCHES.test(style.textContent))) this.styles.add(style);
    }
    for (const element of [...this.styles, ...queryAll(scopes, UNMOVABLE).filter((it) => it.isConnected)]) {
      for (const node of lineageOf(element, parentOrHost)) this.#unmovable.add(node);
    }
  }

  mustNotMove(node: Node): boolean {
    return this.#unmovable.has(node);
  }

  /** Whether its children, and their texts, must stay as they are. */
  mustKeepChildren(node: Node | null): boolean {
    return (
      this.styles.has(node as HTMLStyleElement) || ['video', 'audio', 'script'].includes((node as Element)?.localName)
    );
  }

  mustKeepAttribute(element: Element, attribute: string): boolean {
    if (isTag(element, 'meta')) return element.hasAttribute('http-equiv') || attribute === 'http-equiv';
    if (isTag(element, 'style')) return this.styles.has(element);
    return (
      Object.hasOwn(LOADING_ATTRIBUTES, element.localName) && LOADING_ATTRIBUTES[element.localName]!.test(attribute)
    );
  }
}
