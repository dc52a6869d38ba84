import { APP_FOUND, ASK_FOR_APP } from '../../../core/protocol/transport.ts';
import { feedDevServer } from '../../keeper/client/feed-server.ts';
import css from './drawer.css';
import { isShortcut, SHORTCUT } from './shortcut.ts';

// This runs in the app's own page, so it uses no framework, timer or request that the agent would take for the app's.

interface Layout {
  open: boolean;
  height: number;
}

interface Settings {
  /** The address of a file beside the panel's. */
  url: string;
  button: boolean;
}

/** Set where this runs as part of a module, which has no script element to read. */
declare const STRATA_DRAWER: Settings | undefined;

/** A page can get the drawer both by a tag and by an import. There is still only one. */
const SHOW = Symbol.for('strata:drawer');
const LAYOUT_KEY = 'strata:drawer';
const LEAST_HEIGHT = 120;
/** Room for the button above the drawer. */
const LEAST_PAGE_HEIGHT = 32;
const KEY_STEPS: Record<string, number> = { ArrowUp: 24, ArrowDown: -24 };

function readLayout(): Layout {
  const layout = { open: false, height: Math.round(innerHeight * 0.45) };
  try {
    const { open, height } = JSON.parse(sessionStorage.getItem(LAYOUT_KEY) ?? '{}');
    return { open: open === true, height: Number(height) || layout.height };
  } catch {
    return layout;
  }
}

function saveLayout(layout: Layout): void {
  try {
    // An assignment, because the agent records calls of `setItem` as side effects of the app.
    sessionStorage[LAYOUT_KEY] = JSON.stringify(layout);
  } catch {
    // Where storage is blocked or full, the drawer starts closed after a reload.
  }
}

function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  attributes: Record<string, string>,
): HTMLElementTagNameMap[K] {
  const created = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) created.setAttribute(name, value);
  return created;
}

/** The panel calls the agent directly, so it must have the page's origin, also where Vite has another. */
function panelFrame(url: string): HTMLIFrameElement {
  const frame = element('iframe', { title: 'Strata', 'data-strata-ui': '' });
  const beside = (name: string): string => new URL(name, url).href;
  if (new URL(url).origin === location.origin) frame.src = beside('panel.html');
  else {
    frame.srcdoc = `<!doctype html><html lang="en" data-strata-ui><title>Strata</title>
      <link rel="stylesheet" href="${beside('panel.css')}" crossorigin>
      <script type="module" src="${beside('panel.js')}"></script><div id="root"></div>`;
  }
  return frame;
}

/** Gives the function that puts the drawer into the page. */
function createDrawer(settings: Settings): () => void {
  const layout = readLayout();
  const host = element('div', { 'data-strata-ui': '' });
  const button = element('button', { title: `Strata (${SHORTCUT})`, 'aria-keyshortcuts': SHORTCUT });
  const drawer = element('section', { 'aria-label': 'Strata' });
  const edge = element('div', { role: 'separator', tabindex: '0', 'aria-label': 'Height of the Strata drawer' });
  const frame = panelFrame(settings.url);

  function show(change: Partial<Layout>): void {
    const { open, height } = Object.assign(layout, change);
    const most = innerHeight - LEAST_PAGE_HEIGHT;
    const shown = Math.round(Math.min(most, Math.max(LEAST_HEIGHT, height)));
    host.style.setProperty('--height', `${open ? shown : 0}px`);
    edge.ariaValueMin = String(LEAST_HEIGHT);
    edge.ariaValueMax = String(most);
    edge.ariaValueNow = String(shown);
    button.ariaExpanded = String(open);
    button.hidden = !open && !settings.button;
    drawer.hidden = !open;
    // A closed drawer holds no panel: it costs nothing, and a page in the past resumes.
    if (!open) frame.remove();
    else if (!frame.isConnected) drawer.append(frame);
  }

  function change(to: Partial<Layout>): void {
    show(to);
    saveLayout(layout);
  }

  function mount(): void {
    // The drawer goes outside `body`, which the app may render into, style by child position or mark as hidden behind a
    // dialog.
    if (!host.isConnected) document.documentElement.append(host);
  }

  function toggle(): void {
    change({ open: !layout.open || !host.isConnected });
    mount();
    (layout.open ? frame : button).focus();
  }

  function onKey(event: KeyboardEvent): void {
    if (!isShortcut(event)) return;
    event.preventDefault();
    toggle();
  }

  button.textContent = 'Strata';
  button.addEventListener('click', toggle);
  addEventListener('keydown', onKey, true);
  frame.addEventListener('load', () => frame.contentWindow?.addEventListener('keydown', onKey, true));
  addEventListener('resize', () => show({}));
  edge.addEventListener('pointerdown', (event) => edge.setPointerCapture(event.pointerId));
  edge.addEventListener('pointermove', (event) => {
    if (edge.hasPointerCapture(event.pointerId)) change({ height: innerHeight - event.clientY });
  });
  edge.addEventListener('keydown', (event) => {
    const step = KEY_STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    change({ height: drawer.offsetHeight + step });
  });
  // An app closes its menus and dialogs on a click outside them; one on the drawer should leave them to be inspected.
  for (const type of ['pointerdown', 'pointerup', 'mousedown', 'mouseup', 'click', 'focusin', 'keydown']) {
    host.addEventListener(type, (event) => event.stopPropagation());
  }

  // A constructed sheet needs no nonce under a Content Security Policy.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  const shadow = host.attachShadow({ mode: 'open' });
  shadow.adoptedStyleSheets = [sheet];
  drawer.append(edge);
  shadow.append(drawer, button);
  show({});
  // Mounts again when an app is found: one that renders the whole document has removed the drawer.
  document.addEventListener(APP_FOUND, mount);
  return mount;
}

function drawerOnce(settings: Settings): () => void {
  if (!(SHOW in window)) {
    Object.defineProperty(window, SHOW, { value: createDrawer(settings) });
    feedDevServer(settings.url);
  }
  return Reflect.get(window, SHOW);
}

if (typeof STRATA_DRAWER === 'undefined') {
  const script = document.currentScript as HTMLScriptElement;
  drawerOnce({ url: script.src, button: !script.hasAttribute('data-no-button') })();
} else {
  // This page was written by a server, and may be about to hydrate. The drawer waits until the app is there.
  drawerOnce(STRATA_DRAWER);
  document.dispatchEvent(new Event(ASK_FOR_APP));
}
