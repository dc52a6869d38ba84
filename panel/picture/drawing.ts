import { isElementName, type Picture, SHADOW_ROOT, TEXT } from '../../core/picture/format.ts';
import { type PaperNode, PaperPage } from '../../core/picture/paper-page.ts';
import { OWN, type State } from '../../core/picture/shown-css.ts';
import { drawsChildren, type Shown, shownNodes, statesIn } from '../../core/picture/walk.ts';
import { AssetAddresses } from './asset-addresses.ts';
import { fillControl } from './drawn-controls.ts';
import { DrawnSheets } from './drawn-sheets.ts';
import { createSafeElement, plainName, safeAttributes, setAttributes, type Setting } from './safe-markup.ts';
import { frameAttributes, seal, sealedContent } from './sealed-frame.ts';
import { addStandIn, canvasImage, FOREIGN_FRAME, inlineSymbol } from './stand-ins.ts';

/** A real DOM node in the frame, with the versions of the `PaperNode` (the recorded node) that it shows. */
interface Twin {
  readonly node: Node;
  version: number;
  arrangement: number;
  states: string;
}

export interface Scope {
  readonly paper: PaperNode;
  readonly real: Document | ShadowRoot;
}

const NO_STATES: State[] = [];

/**
 * Builds the DOM and styles of a picture's steps in a sandboxed frame's document, changing only what differs from the
 * step drawn last.
 */
export class Drawing {
  readonly paper: PaperPage;
  readonly setting: Setting;
  shown: Shown = { holders: new Map(), isCut: false };
  /** The documents and shadow roots on show. */
  scopes: Scope[] = [];
  /** How many frames are still loading. `onFrame` is called for each, and the step must then be drawn again. */
  waiting = 0;
  unreadSheets = 0;
  readonly #top: Document;
  readonly #onFrame: () => void;
  readonly #media: Map<string, string>;
  readonly #sheets: DrawnSheets;
  readonly #twins = new Map<PaperNode, Twin>();
  readonly #papers = new WeakMap<Node, PaperNode>();
  // A blank document for creating nodes. In the frame's own, a recorded element's `name` could shadow a method such as
  // `createElement` (DOM clobbering).
  readonly #maker: Document;

  constructor(picture: Picture, top: Document, onFrame: () => void) {
    this.paper = new PaperPage(picture);
    this.#top = top;
    this.#maker = top.implementation.createHTMLDocument();
    this.#onFrame = onFrame;
    this.#media = new Map(Object.entries(picture.media));
    this.setting = { assets: new AssetAddresses(picture.assets), media: this.#media };
    this.#sheets = new DrawnSheets(this.paper, this.setting);
  }

  /** The top document, as the journal has it. */
  get page(): PaperNode | undefined {
    return this.paper.at(this.paper.root.saved.document);
  }

  realOf(node: PaperNode | undefined): Node | undefined {
    return node && this.shown.holders.has(node) ? this.#twins.get(node)?.node : undefined;
  }

  paperOf(node: Node): PaperNode | undefined {
    return this.#papers.get(node);
  }

  /**
   * Has the node's attributes set again at the next drawing. For when the browser has changed them, as it does when a
   * dialog closes.
   */
  invalidate(node: PaperNode): void {
    const twin = this.#twins.get(node);
    if (twin) twin.version = -2;
  }

  /** Draws the step that `paper` is on. */
  draw(): void {
    const { paper } = this;
    this.#media.set('prefers-color-scheme', this.page?.get('colorScheme') ?? 'light');
    this.shown = shownNodes(paper);
    this.scopes = [];
    this.waiting = this.unreadSheets = 0;
    const states = statesIn(paper, this.shown);
    const controls: [Element, PaperNode][] = [];
    const roots: [PaperNode, PaperNode | undefined][] = [];
    for (const [node, holder] of this.shown.holders) {
      const twin = this.#twinOf(node);
      const now = states.get(node) ?? NO_STATES;
      const isChanged = twin.version !== node.version || twin.states !== now.join();
      if (isChanged) this.#paint(node, twin, now);
      if (twin.arrangement !== node.arrangement && drawsChildren(node)) this.#arrange(node, twin);
      if (!holder || holder.name === 'iframe') roots.push([node, holder]);
      if (!isElementName(node.name)) continue;
      const { localName } = twin.node as Element;
      if (localName === 'style' && !this.#sheets.fill(twin.node as Element, node)) this.unreadSheets++;
      const isControl = localName === 'select' || localName === 'textarea' || (isChanged && localName === 'input');
      if (isControl && !node.saved.namespace) controls.push([twin.node as Element, node]);
    }
    // The roots are attached last, so that a first drawing is built off the document and styled only once.
    for (const [root, frame] of roots) this.#mount(root, frame);
    for (const [control, node] of controls) fillControl(control, node);
    for (const node of this.shown.holders.keys()) if (node.name === SHADOW_ROOT) this.#addShadow(node);
    for (const { real, paper: node } of this.scopes)
      this.#sheets.adopt(real, node, real.ownerDocument ?? (real as Document));
  }

  #twinOf(node: PaperNode): Twin {
    let twin = this.#twins.get(node);
    if (twin) return twin;
    twin = { node: this.#create(node), version: -1, arrangement: -1, states: '' };
    this.#twins.set(node, twin);
    this.#papers.set(twin.node, node);
    return twin;
  }

  #create(node: PaperNode): Node {
    if (node.name === TEXT) return this.#maker.createTextNode('');
    if (node.name === SHADOW_ROOT)
      return this.#attachShadow(this.#twinOf(this.shown.holders.get(node)!).node as Element);
    if (!isElementName(node.name)) return this.#maker.createComment('');
    const element = createSafeElement(this.#maker, node.saved);
    if (isFrame(node)) element.addEventListener('load', () => seal(element as HTMLIFrameElement) && this.#onFrame());
    return element;
  }

  #attachShadow(host: Element): DocumentFragment {
    try {
      return Element.prototype.attachShadow.call(host, { mode: 'open' });
    } catch {
      // This element cannot have a shadow root, so the file is damaged. The content goes into a fragment that is never
      // shown.
      return this.#maker.createDocumentFragment();
    }
  }

  #paint(node: PaperNode, twin: Twin, states: State[]): void {
    const isNew = twin.version === -1;
    twin.version = node.version;
    twin.states = states.join();
    if (node.name === TEXT) twin.node.nodeValue = node.get('text') ?? '';
    if (!isElementName(node.name)) return;
    const element = twin.node as Element;
    const attributes = safeAttributes(node.saved, node.values, this.setting);
    for (const state of states) {
      attributes.set(OWN + state, '');
      if (attributes.has('part')) attributes.set('part', `${attributes.get('part')} strata-${state}`);
    }
    if (node.get('states')) attributes.set(`${OWN}states`, node.get('states')!.join(' '));
    if (node.saved.isUndefined || node.get('hasShadow') === false) attributes.set(`${OWN}undefined`, '');
    if (node.saved.standIn) addStandIn(node, attributes, this.setting);
    else if (node.name === 'canvas') {
      const image = canvasImage(node, this.setting);
      attributes.set('style', `content:url("${image}")!important;${attributes.get('style') ?? ''}`);
    } else if (node.name === 'use') inlineSymbol(element, attributes, node, this.setting);
    if (isFrame(node)) {
      const content = node.saved.standIn ? undefined : this.paper.at(node.get('content'));
      for (const [name, value] of frameAttributes(this.paper.at(content?.saved.document)?.saved.isQuirks))
        attributes.set(name, value);
      if (!content) attributes.set('srcdoc', FOREIGN_FRAME);
    }
    setAttributes(element, attributes, isNew);
    const shadow = this.paper.at(node.saved.shadow);
    if (shadow && this.#twins.has(shadow)) this.#twins.get(shadow)!.arrangement = -1;
  }

  #arrange(parent: PaperNode, twin: Twin): void {
    twin.arrangement = this.shown.isCut ? -1 : parent.arrangement;
    const children = parent.children().filter((child) => this.shown.holders.get(child) === parent);
    const wanted = children.map((child) => this.#twinOf(child).node);
    const host = parent.name === SHADOW_ROOT ? this.shown.holders.get(parent) : undefined;
    // At this step the host had no shadow root yet. One cannot be removed, so it gets a `slot` for all of the host's
    // children.
    if (host?.get('hasShadow') === false) {
      for (const name of new Set(['', ...host.children().map((it) => it.get('@slot') ?? '')]))
        wanted.push(Object.assign(this.#maker.createElement('slot'), { name }));
    }
    setChildren(twin.node, wanted);
  }

  #mount(root: PaperNode, frame: PaperNode | undefined): void {
    const element = frame && (this.#twinOf(frame).node as HTMLIFrameElement);
    const content = element ? sealedContent(element) : this.#top;
    if (!content) return void (this.waiting += Number(element!.isConnected));
    const { node } = this.#twinOf(root);
    setChildren(content, [node]);
    this.scopes.push({ paper: this.paper.at(root.saved.document) ?? root, real: content });
  }

  #addShadow(node: PaperNode): void {
    const real = this.#twinOf(node).node as ShadowRoot;
    if (real.isConnected) this.scopes.push({ paper: node, real });
  }
}

function isFrame({ saved }: PaperNode): boolean {
  return plainName(saved) === 'iframe' && !saved.namespace;
}

/**
 * Like `replaceChildren`, but moves as few nodes as it can, since an iframe that is moved reloads. It calls through
 * `Node.prototype`, because a form's named fields shadow the form's own members.
 */
function setChildren(parent: Node, wanted: Node[]): void {
  const { prototype } = Node;
  const kept = new Set(wanted);
  const present = [...(Reflect.get(prototype, 'childNodes', parent) as NodeList)];
  for (const child of present) if (!kept.has(child)) prototype.removeChild.call(parent, child);
  let cursor = Reflect.get(prototype, 'firstChild', parent) as Node | null;
  for (const child of wanted) {
    if (child === cursor) cursor = Reflect.get(prototype, 'nextSibling', child);
    else prototype.insertBefore.call(parent, child, cursor);
  }
}
