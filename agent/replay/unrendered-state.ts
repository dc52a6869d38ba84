import { CONTROL_FIELDS } from '../journal/controls.ts';
import { type Scroller, scrollOf, scrollTo } from '../journal/scrolling.ts';
import { sameData, type ValueOf } from '../journal/tracks.ts';
import { nextFrames } from '../page/frames.ts';
import { stopEvent } from '../page/listeners.ts';
import { isElement, isTag } from '../page/nodes.ts';
import type { Mismatch, Pair } from './compare-summaries.ts';
import { type Field, setOpenly } from './form-fields.ts';
import { restyling, setAttribute } from './style-differences.ts';
import type { NodeSummary } from './node-summary.ts';

/** Applies to a replay what no render draws (root attributes, fields, scrolling, what is open), and can undo that. */
export class UnrenderedState {
  readonly #undoings: (() => void)[] = [];
  readonly #fields: Field[] = [];
  readonly #scrolled = new Map<Scroller, ValueOf<'scroll'>>();
  #openable: Pair[] = [];

  /** What effects have set on `html` and `body`: a theme's class, a scroll lock. */
  rootAttributes(recorded: NodeSummary, drawn: NodeSummary): void {
    const bodyOf = ({ children }: NodeSummary): NodeSummary | undefined => children.find(({ name }) => name === 'body');
    const [then, now] = [bodyOf(recorded), bodyOf(drawn)];
    for (const pair of [{ recorded, drawn }, ...(then && now ? [{ recorded: then, drawn: now }] : [])]) {
      const element = pair.drawn.node as Element;
      for (const [name, value] of restyling(pair)) {
        const before = element.getAttribute(name);
        setAttribute(element, name, value);
        const given = element.getAttribute(name);
        this.#undoings.push(() => element.getAttribute(name) === given && setAttribute(element, name, before));
      }
    }
  }

  /** An app cannot be made to draw nothing, so for a step before its first render what it draws is hidden. */
  hideExtra(mismatches: readonly Mismatch[]): void {
    for (const { node } of mismatches.flatMap(({ extra }) => extra)) {
      if (!isElement(node)) continue;
      const before = node.getAttribute('style');
      setAttribute(node, 'style', 'display:none!important');
      this.#undoings.push(() => setAttribute(node, 'style', before));
    }
  }

  fields(fields: readonly Field[]): void {
    for (const field of fields) {
      const { control, edit, wanted } = field;
      const access = CONTROL_FIELDS[edit];
      const before = access.read(control);
      if (sameData(before, wanted)) continue;
      access.write!(control, wanted);
      const given = access.read(control);
      this.#fields.push(field);
      // Ticking one radio button has already cleared another, so `checked` is written back whatever it is now.
      this.#undoings.push(
        () => (edit === 'checked' || sameData(access.read(control), given)) && access.write!(control, before),
      );
    }
  }

  scrolling(pairs: readonly Pair[]): void {
    for (const { recorded, drawn } of pairs) {
      const element = drawn.node as Element;
      const scroller = drawn.name === 'html' ? element.ownerDocument : element;
      const [wanted, before] = [recorded.get('scroll') as ValueOf<'scroll'>, scrollOf(scroller)];
      if (sameData(wanted, before)) continue;
      scrollTo(scroller, wanted);
      this.#scrolled.set(scroller, wanted);
      this.#undoings.push(() => scrollTo(scroller, before));
    }
  }

  /** These are opened or closed only by `makeReal`: a modal dialog would shut the user out of the in-page panel. */
  openElements(pairs: readonly Pair[]): void {
    this.#openable = pairs.filter(
      // A custom element's `open` attribute opens it, by convention.
      ({ drawn }) => /^(dialog|details)$|-/.test(drawn.name) || drawn.attributes.has('popover'),
    );
  }

  /** The app's effects must find the page as they left it. */
  undo(): void {
    for (const undo of this.#undoings.splice(0).reverse()) undo();
  }

  /** For a step that has become the present, once its effects have run. */
  makeReal(): void {
    for (const { control, edit, wanted } of this.#fields) setOpenly(control, edit, wanted);
    for (const pair of this.#openable) if (!pair.recorded.isUnknown) openAsRecorded(pair);
    for (const [scroller, position] of this.#scrolled) scrollTo(scroller, position);
  }
}

function openAsRecorded({ recorded: { isInTopLayer, attributes }, drawn }: Pair): void {
  const element = drawn.node as HTMLElement;
  if (!element.isConnected) return;
  if (element.popover) return void element.togglePopover(isInTopLayer);
  if (!isTag(element, 'dialog')) return void element.toggleAttribute('open', attributes.has('open'));
  const isOpen = attributes.has('open');
  if (element.open === isOpen && element.matches(':modal') === isInTopLayer) return;
  if (element.open) {
    // The app would take the event for the user's answer to the dialog.
    const hide = (event: Event): unknown => event.target === element && stopEvent(event);
    const root = element.getRootNode();
    root.addEventListener('close', hide, true);
    void nextFrames().then(() => root.removeEventListener('close', hide, true));
    element.close();
  }
  if (isInTopLayer) element.showModal();
  else if (isOpen) element.show();
}
