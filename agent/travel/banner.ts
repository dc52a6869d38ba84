import { createOverlay } from '../page/overlay.ts';

const BAR =
  'position:fixed;top:8px;left:50%;translate:-50%;display:flex;gap:10px;align-items:center;padding:4px 4px 4px 12px;' +
  'border-radius:16px;background:#202124;color:#e8eaed;font:12px/20px system-ui,sans-serif;white-space:nowrap;' +
  'box-shadow:0 0 0 1px #fff3,0 2px 8px #0005;pointer-events:auto';
const BUTTON =
  'border:0;border-radius:12px;padding:2px 12px;background:#a8c7fa;color:#062e6f;font:inherit;cursor:pointer';

/** Tells whoever looks at the page why it does not respond. */
export class Banner {
  readonly #overlay = createOverlay();
  readonly #text = document.createElement('span');
  readonly #button = document.createElement('button');

  constructor(onResume: () => void) {
    const bar = document.createElement('div');
    const button = this.#button;
    bar.style.cssText = BAR;
    bar.role = 'status';
    button.style.cssText = BUTTON;
    button.textContent = 'Resume';
    button.addEventListener('click', onResume);
    // So that a press on the banner leaves the page's focus and selection alone.
    bar.addEventListener('mousedown', (event) => event.preventDefault());
    bar.append(this.#text, button);
    this.#overlay.root.append(bar);
  }

  show(text: string): void {
    this.#text.textContent = text;
  }

  pressAt(x: number, y: number): void {
    const { left, right, top, bottom } = this.#button.getBoundingClientRect();
    if (x >= left && x <= right && y >= top && y <= bottom) this.#button.dispatchEvent(new Event('click'));
  }

  remove(): void {
    this.#overlay.remove();
  }
}
