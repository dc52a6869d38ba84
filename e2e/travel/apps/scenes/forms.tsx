import { logEvents, one, selectedText, useElement } from './parts.ts';

const MENUS = ['tea milk', 'juice tea milk', 'milk juice', 'tea milk juice', 'juice'];
const ORDERS = ['tea', 'milk', 'juice', 'tea', 'juice'];

export function Choices({ n }) {
  return (
    <>
      <select value={ORDERS[n]} onChange={() => {}}>
        {MENUS[n].split(' ').map((drink) => (
          <option key={drink}>{drink}</option>
        ))}
      </select>
      {ORDERS.map((_, i) => (
        <input key={i} type="radio" name="cup" value={i} checked={i === n} onChange={() => {}} />
      ))}
    </>
  );
}
Choices.look = () => [one('select').value, one(':checked[name=cup]')?.value];

export function Indeterminate({ n }) {
  const ref = useElement(n, (box) => void (box.indeterminate = n % 2 === 1));
  return <input type="checkbox" ref={ref} style={{ width: 60, height: 60 }} />;
}
Indeterminate.look = () => one('input').indeterminate;

export function SelectedText({ n }) {
  const ref = useElement(n, (box) => {
    const [text, field] = [one('p', box).firstChild, one('input', box)];
    if (n === 4) field.blur();
    if (n === 1 || n === 4) getSelection().setBaseAndExtent(text, 9, text, n);
    if (n === 2 || n === 3) field.focus();
    if (n === 2 || n === 3) field.setSelectionRange(0, 2 * n);
  });
  return (
    <div ref={ref} style={{ fontSize: 50, caretColor: 'transparent' }}>
      <p>Selectable words</p>
      <input defaultValue="Typed words" style={{ font: 'inherit' }} />
    </div>
  );
}
SelectedText.look = () => {
  const field = one('input');
  return document.activeElement === field ? [field.selectionStart, field.selectionEnd] : selectedText();
};

export function FocusRing({ n }) {
  const ref = useElement(n, (box) => {
    if (n === 0) logEvents(box, 'focus blur change');
  });
  return (
    <div ref={ref} style={{ caretColor: 'transparent' }}>
      <style>{'label:focus-within { background: gold } .own:focus-visible { outline: 6px solid red }'}</style>
      <label>
        First <input id="first" />
      </label>
      <a className="own" href="#second">
        Second
      </a>
      {n > 1 && <input id="third" />}
    </div>
  );
}
FocusRing.look = () => [
  getComputedStyle(one('label')).backgroundColor,
  ...['#first', '.own', '#third'].map((it) => one(it) && getComputedStyle(one(it)).outlineStyle),
];

const sharedSheet = new CSSStyleSheet();
sharedSheet.replaceSync(':host { display: block } b:hover { background: red } :host(:hover) { background: gold }');
customElements.define(
  'x-row',
  class extends HTMLElement {
    constructor() {
      super();
      this.attachShadow({ mode: 'open' }).innerHTML = '<b part="name" style="display: block; margin: 9px">row</b>';
      this.shadowRoot.adoptedStyleSheets = [sharedSheet];
    }
  },
);

export function Hovered() {
  return (
    <>
      <style>
        {
          'li:hover, .md\\:hover\\:x:hover { background: blue } li:not(:hover) i { visibility: hidden } x-row::part(name):hover { color: white }'
        }
      </style>
      <ul>
        {['a', 'b'].map((id) => (
          <li key={id} id={id}>
            {id} <i>remove</i>
          </li>
        ))}
      </ul>
      <p id="c" className="md:hover:x">
        c
      </p>
      <x-row id="d" />
      <x-row id="e" />
    </>
  );
}
Hovered.look = () =>
  [...document.querySelectorAll('li, p, x-row')]
    .flatMap((it) => [it, ...(it.shadowRoot?.children ?? [])])
    .map((it) => `${getComputedStyle(it).backgroundColor} ${getComputedStyle(it).color}`);

export function Scrolled({ n }) {
  const ref = useElement(n, (box) => {
    box.scrollTop = 70 * n;
    scrollTo(0, n === 2 ? 0 : 25 * n);
  });
  return (
    <div style={{ height: 3000, scrollBehavior: 'smooth' }}>
      {n > 0 && (
        <div id="list" ref={ref} style={{ height: 200, overflow: 'auto' }}>
          <div style={{ height: 900, background: 'linear-gradient(red, yellow, blue)' }} />
        </div>
      )}
    </div>
  );
}
Scrolled.look = () => [scrollY, one('#list')?.scrollTop];
