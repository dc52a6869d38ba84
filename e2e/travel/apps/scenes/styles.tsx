import { useLayoutEffect, useState } from 'react';
import { colourOf, COLOURS, one, useElement } from './parts.ts';

const addStyle = (parent = document.head) => parent.appendChild(document.createElement('style'));
const Text = () => <p style={{ font: 'bold 60px sans-serif' }}>Sample</p>;
const textColour = () => colourOf('p');

export function ReplacedStyle({ n }) {
  useLayoutEffect(() => {
    const style = addStyle();
    style.append(`p { color: ${COLOURS[n]} }`);
    return () => style.remove();
  }, [n]);
  return <Text />;
}
ReplacedStyle.look = textColour;

export function RewrittenStyle({ n }) {
  const [style] = useState(addStyle);
  useLayoutEffect(() => {
    style.textContent = `p { color: ${COLOURS[n]} } ${n % 2 ? 'body { background: #ddd }' : ''}`;
    // From here on the app holds the sheet.
    if (n === 2) window.held = style.sheet;
  }, [n]);
  return <Text />;
}
RewrittenStyle.look = textColour;

export function ChangedRules({ n }) {
  const [sheet] = useState(() => addStyle().sheet);
  useLayoutEffect(() => {
    if (n === 0) {
      sheet.insertRule('@media all { p { color: red } }');
      sheet.insertRule('p { --edge: 8px solid; border: var(--edge); border-top-width: 30px }', 1);
      window.held = sheet.cssRules[0].cssRules[0].style;
    }
    if (n === 1) sheet.insertRule('p { color: green }', 2);
    if (n === 2) for (const index of [2, 1]) sheet.deleteRule(index);
    if (n >= 3) window.held.color = COLOURS[n];
  }, [n]);
  return <Text />;
}
ChangedRules.look = textColour;

export function ReplacedRules({ n }) {
  useLayoutEffect(() => {
    const style = addStyle();
    style.sheet.insertRule(`p { color: ${COLOURS[n]} }`);
    return () => style.remove();
  }, [n]);
  return <Text />;
}
ReplacedRules.look = textColour;

/** A widget that keeps its rules in a style inside itself, and goes on writing to the sheet that it first got. */
export function WidgetRules({ n }) {
  const ref = useElement(n, (widget) => {
    window.held ??= addStyle(widget).sheet;
    window.held.insertRule(`p { color: ${COLOURS[n]} }`, window.held.cssRules.length);
  });
  return (
    n > 0 && (
      <article style={{ border: '4px solid' }}>
        <div ref={ref} />
        <Text />
      </article>
    )
  );
}
WidgetRules.look = textColour;

export function AdoptedSheets({ n }) {
  const [sheet] = useState(() => new CSSStyleSheet());
  useLayoutEffect(() => {
    sheet.replaceSync(`p { color: ${COLOURS[n]} }`);
    if (n === 1) document.adoptedStyleSheets.push(sheet);
    sheet.disabled = n === 3;
  }, [n]);
  return <Text />;
}
AdoptedSheets.look = textColour;

function useLink(prepare) {
  const [link] = useState(() => Object.assign(document.createElement('link'), { rel: 'stylesheet' }));
  useLayoutEffect(() => prepare(link));
}

function load(link, n) {
  window.pending = new Promise((resolve) => {
    const check = () =>
      link.sheet?.href.endsWith(`${n}.css`) && textColour() === `rgb(${n * 50}, 0, 99)`
        ? resolve()
        : requestAnimationFrame(check);
    requestAnimationFrame(check);
  });
  link.href = `/theme-${n}.css`;
}

export function SwitchedLink({ n }) {
  useLink((link) => {
    load(link, n);
    if (!link.isConnected) document.head.append(link);
  });
  return <Text />;
}
SwitchedLink.look = textColour;

function Themed({ n }) {
  const ref = useElement(n, (box) =>
    load(box.appendChild(Object.assign(document.createElement('link'), { rel: 'stylesheet' })), n),
  );
  return <div ref={ref} />;
}

export function ReplacedLink({ n }) {
  return (
    <>
      {n > 0 && <Themed key={n} n={n} />}
      <Text />
    </>
  );
}
ReplacedLink.look = () => [textColour(), one('p').getBoundingClientRect().top];
