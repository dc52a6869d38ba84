import { inMicrotask } from '../page/clock.ts';
import { addListenersToFrame, restoreListeners } from '../page/listeners.ts';
import { isDocument, isTag } from '../page/nodes.ts';
import { WeakList } from '../page/weak-list.ts';
import { keepSources } from './kept-sources.ts';
import { watchAnimations } from './animations.ts';
import { watchFocusAndPointer } from './focus-and-pointer.ts';
import { noteContexts } from './canvas-drawing.ts';
import { Canvases } from './canvases.ts';
import { type ControlListener, watchControls } from './controls.ts';
import { addFrame, watchFrames } from './frames.ts';
import { Images } from './images.ts';
import { Mutations } from './mutations.ts';
import { type Guard, PageWatch } from './page-watch.ts';
import { PrivateTextLog } from './private-text-log.ts';
import { watchRules } from './rules.ts';
import { type Scroller, watchScrolling } from './scrolling.ts';
import { findDeclaredRoots, watchCustomStates, watchShadowRoots } from './shadow-roots.ts';
import { Sheets } from './sheets.ts';
import { watchWindowSettings } from './window-settings.ts';
import { watchTopLayer } from './top-layer.ts';

/** A page that changes its DOM with no event at all still needs steps, or nothing could ever be folded. */
const MAX_SEGMENT_BYTES = 16 * 1024 * 1024;

export interface PageListener extends ControlListener {
  onOverflow(): void;
  byteLimit(): number;
}

/** Sets every watcher to work on one journal. */
export class PageRecord extends PageWatch {
  /** Whatever has been scrolled. */
  readonly scrollers = new WeakList<Scroller>();
  readonly privateTexts = new PrivateTextLog(this);
  readonly canvases: Canvases;
  /** Undefined until the first app renders, so that other pages pay next to nothing. */
  started: { readonly mutations: Mutations; readonly images: Images } | undefined;
  readonly #listener: PageListener;

  constructor(guard: Guard, listener: PageListener) {
    super(guard);
    this.#listener = listener;
    this.canvases = new Canvases(this, () => listener.byteLimit());
    // A closed shadow root can be caught only in `attachShadow`, which may be called before any app renders.
    const watchElements = guard((realm: typeof window) => {
      watchShadowRoots(this, realm);
      watchCustomStates(this, realm);
      noteContexts(realm);
    });
    watchElements(window);
    guard(keepSources)();
    this.scopes.each((scope) => isDocument(scope) && scope !== document && addListenersToFrame(scope));
    this.scopes.eachRealm((realm) => realm === window || watchElements(realm));
  }

  start(): void {
    if (this.started) return;
    const cutIfFull = this.guard(() => {
      if (!this.past && this.journal.current.bytes > MAX_SEGMENT_BYTES) this.#listener.onOverflow();
    });
    const images = new Images(this);
    const onControlMarkup = watchControls(this, this.#listener);
    const mutations = new Mutations(this, {
      onBatch: () => {
        this.noteUserPosition();
        if (this.journal.current.bytes > MAX_SEGMENT_BYTES) inMicrotask(cutIfFull);
      },
      onNewRoot: (owner) => {
        restoreListeners();
        this.scopes.renew(owner);
        if (owner === document) this.journal.forgetAll();
        else addFrame(this, owner);
      },
      onElement: (element, { attributeName, oldValue }) => {
        if (isTag(element, 'canvas') && /^(width|height)$/.test(attributeName ?? ''))
          this.canvases.noteCleared(element);
        else if (!isTag(element, 'img')) onControlMarkup(element);
        else if (attributeName === 'src' || attributeName === 'srcset') images.keepReplaced(element, oldValue);
      },
    });
    this.started = { mutations, images };
    watchRules(this, new Sheets(this));
    watchScrolling(this, this.scrollers);
    for (const watcher of [watchFocusAndPointer, watchTopLayer, watchAnimations, watchWindowSettings, watchFrames])
      watcher(this);
    this.canvases.start();
    this.scopes.add(document);
    findDeclaredRoots(document);
  }

  /** A view has been mounted on `node`, which may be in a frame that has scripts of its own. */
  follow(node: Node): void {
    const owner = node.ownerDocument;
    if (owner && !this.scopes.has(owner)) addFrame(this, owner);
  }
}
