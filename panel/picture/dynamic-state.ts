import { nativeHoverBrightness } from '../../core/journal/native-hover.ts';
import type { PaperNode } from '../../core/picture/paper-page.ts';
import { lineageIn } from '../../core/picture/walk.ts';
import type { Drawing } from './drawing.ts';

/** Gives a drawing what no markup can say: the top layer, animations, scrolling, the selection and the focus. */
export class DynamicState {
  readonly #drawing: Drawing;
  #open: { node: PaperNode; element: Element; isModal: boolean }[] = [];
  #animations: Animation[] = [];
  #scrolled = new Set<Element>();

  constructor(drawing: Drawing) {
    this.#drawing = drawing;
  }

  /**
   * Closes the dialogs and popovers that the step does not have. Call it before drawing, since closing a dialog changes
   * its attributes.
   */
  closeSurplus(): void {
    const wanted = this.#layers();
    const differs = this.#open.findIndex((it, i) => it.node !== wanted[i]?.node || it.isModal !== wanted[i].isModal);
    for (const { node, element, isModal } of differs < 0 ? [] : this.#open.splice(differs).reverse()) {
      attempt(() => (isModal ? (element as HTMLDialogElement).close() : (element as HTMLElement).hidePopover()));
      this.#drawing.invalidate(node);
    }
  }

  /** With `takesFocus` the focus is really given, which selected text in a field needs in order to show. */
  apply(takesFocus: boolean): void {
    this.#openLayers();
    this.#animate();
    this.#drawNativeHover();
    this.#select();
    const { page, paper, scopes } = this.#drawing;
    const focus = takesFocus ? page?.get('focus') : undefined;
    const focused = this.#drawing.realOf(paper.at(focus?.element)) as HTMLElement | undefined;
    // `showModal` has moved the focus into the dialog.
    for (const { real } of scopes) attempt(() => (real.activeElement as HTMLElement | null)?.blur());
    attempt(() => focused?.focus({ preventScroll: true, focusVisible: focus!.isVisible } as FocusOptions));
    if (focused) this.#select();
    this.scroll();
  }

  /** Needed again once images and fonts have loaded, since they change how far things can scroll. */
  scroll(): void {
    const drawing = this.#drawing;
    const positions = new Map<Element, readonly number[]>([...this.#scrolled].map((it) => [it, [0, 0]]));
    for (const node of drawing.shown.holders.keys()) {
      const position = node.get('scroll');
      if (position) positions.set(drawing.realOf(node) as Element, position);
    }
    for (const { paper, real } of drawing.scopes) {
      const { scrollingElement } = real as Partial<Document>;
      if (scrollingElement) positions.set(scrollingElement, paper.get('scroll') ?? [0, 0]);
    }
    this.#scrolled = new Set([...positions].filter(([, [left, top]]) => left || top).map(([element]) => element));
    for (const [element, [left, top]] of positions)
      attempt(() => element.scrollTo({ left: left!, top: top!, behavior: 'instant' }));
  }

  /** Scrolls the innermost element that can scroll, for the user's own wheel. Showing another step undoes it. */
  scrollFrom(lineage: Element[], left: number, top: number): boolean {
    return lineage.some((element) => {
      const isWindow = element === element.ownerDocument.scrollingElement;
      if (!isWindow && !/auto|scroll/.test(getComputedStyle(element).overflow)) return false;
      const { scrollLeft, scrollTop } = element;
      element.scrollBy({ left, top, behavior: 'instant' });
      this.#scrolled.add(element);
      return element.scrollLeft !== scrollLeft || element.scrollTop !== scrollTop;
    });
  }

  #layers(): { node: PaperNode; isModal: boolean; opener: PaperNode | undefined }[] {
    const { paper, scopes } = this.#drawing;
    return scopes
      .flatMap((scope) => scope.paper.get('layers') ?? [])
      .map(({ element, isModal, opener }) => ({ node: paper.at(element)!, isModal, opener: paper.at(opener) }));
  }

  #openLayers(): void {
    const drawing = this.#drawing;
    this.#open = this.#layers().flatMap(({ node, isModal, opener }) => {
      const element = drawing.realOf(node) as HTMLDialogElement | undefined;
      const source = drawing.realOf(opener);
      attempt(() => {
        if (element!.matches(':modal,:popover-open')) return;
        if (!isModal)
          return (element!.showPopover as (options: object) => void).call(element, source ? { source } : {});
        element!.removeAttribute('open');
        element!.showModal();
      });
      return element ? { node, element, isModal } : [];
    });
  }

  #animate(): void {
    const drawing = this.#drawing;
    for (const animation of this.#animations.splice(0)) animation.cancel();
    // A finite CSS animation is shown at its end. An infinite one, on which `finish` throws, plays on.
    for (const { real } of drawing.scopes) {
      for (const animation of real.getAnimations()) {
        if (animation.playState === 'running') attempt(() => animation.finish());
      }
    }
    for (const node of drawing.shown.holders.keys()) {
      for (const { keyframes, timing, pseudoElement, composite, time, rate } of node.get('animations') ?? []) {
        attempt(() => {
          const options = { ...timing, iterations: Number(timing.iterations ?? Infinity), pseudoElement, composite };
          const animation = (drawing.realOf(node) as Element).animate(keyframes, options);
          this.#animations.push(animation);
          animation.playbackRate = rate || 1;
          if (time === null) return;
          animation.pause();
          animation.currentTime = time;
        });
      }
    }
  }

  /**
   * Tints an unstyled button under the pointer, as the browser would. It uses an animation, which changes no attribute.
   */
  #drawNativeHover(): void {
    const drawing = this.#drawing;
    const hovered = lineageIn(drawing.shown, drawing.paper.at(drawing.page?.get('hovered')));
    const button = drawing.realOf(hovered.find(({ name }) => name === 'button' || name === 'input')) as
      | Element
      | undefined;
    const brightness = button && nativeHoverBrightness(getComputedStyle(button));
    if (brightness)
      this.#animations.push(button.animate({ filter: `brightness(${brightness})` }, { fill: 'forwards' }));
  }

  #select(): void {
    const drawing = this.#drawing;
    const real = (ref: { ref: number }): Node => drawing.realOf(drawing.paper.at(ref))!;
    for (const scope of drawing.scopes) {
      if (scope.real.nodeType !== Node.DOCUMENT_NODE) continue;
      const selection = Document.prototype.getSelection.call(scope.real);
      const wanted = scope.paper.get('selection');
      if (wanted && 'field' in wanted) {
        const field = real(wanted.field) as HTMLInputElement | undefined;
        if (!field?.matches(':focus')) selection?.removeAllRanges();
        attempt(() => field!.setSelectionRange(wanted.start, wanted.end, wanted.isBackward ? 'backward' : 'forward'));
        continue;
      }
      selection?.removeAllRanges();
      // A caret draws nothing, and putting one in an editor would take the focus.
      if (!wanted || (wanted.anchor.ref === wanted.focus.ref && wanted.anchorOffset === wanted.focusOffset)) continue;
      attempt(() =>
        selection?.setBaseAndExtent(real(wanted.anchor), wanted.anchorOffset, real(wanted.focus), wanted.focusOffset),
      );
    }
  }
}

/** The browser refuses what does not fit: an offset past a masked text's end, or whatever a damaged file asks for. */
function attempt(action: () => unknown): void {
  try {
    action();
  } catch {
    // The rest of the step is still worth showing.
  }
}
