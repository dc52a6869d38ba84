import { useState } from 'react';
import { createRoot } from 'react-dom/client';
import { selectedText } from './scenes/parts.ts';

// A page on which a test makes changes of every kind that the journal holds, each chosen by two numbers.

const log = (window.log = []);
const COLOURS = ['red', 'green', 'blue', 'orange', 'purple', 'teal', 'brown'];
const pick = (list, n) => list[n % list.length];
const make = (tag, properties = {}) => Object.assign(document.createElement(tag), properties);
const ruleOf = (a, b) =>
  `.c${a % 4} { ${pick(['color', 'background-color', 'border-color'], a)}: ${pick(COLOURS, b)} }`;

const shadows = new WeakMap();
const shared = new CSSStyleSheet();
customElements.define(
  'x-plot',
  class extends HTMLElement {
    static observedAttributes = ['class'];
    constructor() {
      super();
      const root = this.attachShadow({ mode: log.length % 2 ? 'open' : 'closed' });
      root.innerHTML = '<span class="c1">plot</span><slot></slot>';
      root.adoptedStyleSheets = [shared];
      shadows.set(this, root);
    }
    connectedCallback() {
      log.push('connected');
    }
    disconnectedCallback() {
      log.push('disconnected');
    }
    attributeChangedCallback() {
      log.push('attribute');
    }
  },
);

const byId = (id) => document.getElementById(id);
const removed = [];
const frameBody = () => byId('frame').contentDocument.body;

function descendants(root) {
  return [...root.querySelectorAll('*')].flatMap((it) => [
    it,
    ...(shadows.has(it) ? descendants(shadows.get(it)) : []),
  ]);
}
const all = (selector) =>
  [byId('beds'), frameBody(), byId('tools')].flatMap(descendants).filter((it) => it.matches(selector));
const plants = () => all('span,x-plot');
const containers = () => [
  byId('beds'),
  frameBody(),
  ...all('span'),
  ...all('x-plot').flatMap((it) => [it, shadows.get(it)]),
];
const isInside = (node, outer) => node && (node === outer || isInside(node.parentNode ?? node.host, outer));
const sheets = () => [shared, ...[...document.querySelectorAll('style.rules')].map((it) => it.sheet)];
const rulesIn = (sheet) => [...sheet.cssRules];

const CHANGES = {
  add: (a, b) => pick(containers(), a).append(make('span', { className: `c${b % 4}`, textContent: `s${b} ` })),
  addElement: (a) => pick(containers(), a).prepend(make('x-plot')),
  remove: (a) => plants().length > 0 && (removed.push(pick(plants(), a)), removed.at(-1).remove()),
  changeRemoved: (a, b) => removed.length > 0 && pick(removed, a).replaceChildren(`r${b} `),
  move(a, b) {
    const [node, parent] = [pick([...plants(), ...removed], a), pick(containers(), b)];
    if (node && !isInside(parent, node)) parent.insertBefore(node, pick([...parent.childNodes, null], a));
  },
  text: (a, b) => pick(plants(), a)?.firstChild?.nodeType === 3 && (pick(plants(), a).firstChild.data = `t${b} `),
  attribute: (a, b) => pick(plants(), a)?.setAttribute('class', `c${b % 4}`),
  inlineStyle: (a, b) => pick(plants(), a)?.style.setProperty('padding-left', `${b % 20}px`),

  addStyle: (a, b) =>
    pick([document.head, ...containers()], b).append(make('style', { className: 'text', textContent: ruleOf(a, b) })),
  rewriteStyle: (a, b) =>
    pick([...document.head.querySelectorAll('style.text'), ...all('style.text')], a)?.append(ruleOf(b, a)),
  addSheet(a, b) {
    const style = make('style', { className: 'rules' });
    const wrapper = make('div', { textContent: 'widget' });
    if (a % 2) document.head.append(style);
    else byId('widgets').appendChild(wrapper).append(style);
    style.sheet.insertRule(ruleOf(a, b));
  },
  removeSheet: (a) =>
    pick([...document.head.querySelectorAll('style.text,style.rules'), ...byId('widgets').children], a)?.remove(),
  insertRule(a, b) {
    const sheet = pick(sheets(), a);
    sheet.insertRule(b % 3 ? ruleOf(b, a) : `@media all { ${ruleOf(b, a)} }`, b % (sheet.cssRules.length + 1));
  },
  deleteRule: (a, b) =>
    pick(sheets(), a).cssRules.length > 0 && pick(sheets(), a).deleteRule(b % pick(sheets(), a).cssRules.length),
  editRule(a, b) {
    const outer = pick(rulesIn(pick(sheets(), a)), b);
    const rule = outer?.media ? outer.cssRules[0] : outer;
    if (rule && a % 2) rule.style.color = pick(COLOURS, b);
    else if (rule) rule.selectorText = `.c${b % 4}`;
  },
  replaceRules: (a, b) => shared.replaceSync(ruleOf(a, b) + ruleOf(b, a)),
  disable: (a, b) => (pick(sheets(), a).disabled = b % 2 === 0),
  adopt: (a) => (document.adoptedStyleSheets = a % 2 ? [shared] : []),

  // Whether Chromium paints a selection that a modal dialog has made inert depends on what it had painted before.
  modal(a) {
    for (const owner of [document, frameBody().ownerDocument]) owner.getSelection().removeAllRanges();
    const dialog = pick(all('dialog'), a);
    dialog[dialog.open ? 'close' : 'showModal']();
  },
  popover: (a) => pick(all('[popover]'), a).togglePopover(),
  value: (a, b) => (pick(all('input[type=text],textarea'), a).value = `v${b}`),
  tick: (a, b) => (pick(all('[type=radio],[type=checkbox]'), a)[b % 3 ? 'checked' : 'indeterminate'] = b % 2 === 0),
  choose: (a) => (pick(all('option'), a).selected = true),
  addOption: (a, b) => byId('menu').add(new Option(`o${b % 9}`), a % 3),
  removeOption: (a) => all('option').length > 1 && pick(all('option'), a).remove(),
  reset: () => byId('form').reset(),
  animate: (a, b) =>
    pick(plants(), a)
      ?.animate({ opacity: (2 + (b % 8)) / 10 }, { duration: 1000, fill: 'forwards' })
      .finish(),
  cancelAnimation: (a) => pick(plants(), a)?.getAnimations()[0]?.cancel(),
  scroll: (a, b) => pick([window, byId('list'), byId('frame').contentWindow], a).scrollTo(0, b % 60),
  // Within one text: Firefox does not paint a shadow tree that enters a selection, though it does when it is set anew.
  select(a) {
    if (all(':modal').length > 0) return;
    const text = pick(
      [...plants(), ...all('h1')].filter((it) => it.firstChild?.nodeType === 3),
      a,
    )?.firstChild;
    text?.ownerDocument.getSelection().setBaseAndExtent(text, 0, text, text.length);
  },
  focus: (a) => pick(all('input,textarea,select'), a).focus({ preventScroll: true }),
  render: () => window.render(),
};

window.kinds = Object.keys(CHANGES);
window.change = (changes) => {
  for (const [kind, a, b] of changes) CHANGES[pick(window.kinds, kind)](a, b);
};

/** All that is rendered, with its state. */
window.look = () => {
  const print = (node) => {
    if (node.nodeType === 3) return node.data;
    if (node.nodeType === 11) return `#shadow(${[...node.childNodes].map(print).join('')})`;
    if (node.matches('style') || (node.matches('#widgets > *') && !node.checkVisibility())) return '';
    const { color, backgroundColor, opacity, paddingLeft, outlineStyle } = getComputedStyle(node);
    const state = [node.value, node.checked, node.indeterminate, node.matches(':modal,:popover-open'), node.scrollTop];
    const style = node.checkVisibility() ? [color, backgroundColor, opacity, paddingLeft, outlineStyle] : [];
    const inside = [shadows.get(node), node.contentDocument?.body, ...node.childNodes].filter(Boolean);
    return `\n<${node.localName} ${node.className} ${[...state, ...style].join()}>${inside.map(print).join('')}</>`;
  };
  const scrolled = [scrollY, byId('frame').contentWindow.scrollY];
  return `${print(document.body)} ${scrolled.join()} ${document.activeElement.localName} ${selectedText()}`;
};

function Garden() {
  const [count, setCount] = useState(0);
  window.render = () => setCount(count + 1);
  return (
    <main style={{ minHeight: 900, marginTop: 120, caretColor: 'transparent' }}>
      <div id="tools">
        <form id="form">
          <input type="text" defaultValue="start" />
          <textarea />
          <input type="checkbox" />
          <input type="radio" name="r" defaultChecked />
          <input type="radio" name="r" />
          <select id="menu">
            <option>o1</option>
          </select>
        </form>
        <dialog>first dialog {count}</dialog>
        <dialog>second</dialog>
        <p popover="manual">first popover</p>
        <p popover="manual">two</p>
      </div>
      <div id="list" style={{ height: 30, overflow: 'hidden' }}>
        <h1>rendered {count}</h1>
      </div>
      <iframe
        id="frame"
        height={60}
        ref={(frame) => frame?.contentDocument.body.style.setProperty('height', '200px')}
      />
      <div id="beds" />
      <div id="widgets" />
    </main>
  );
}

createRoot(byId('root')).render(<Garden />);
