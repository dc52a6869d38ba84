import { useEffect, useLayoutEffect, useState } from 'react';
import { createPortal } from 'react-dom';
import { colourOf, COLOURS, log, logEvents, one, useElement } from './parts.ts';

customElements.define(
  'x-offer',
  class extends HTMLElement {
    static observedAttributes = ['price'];
    connectedCallback() {
      log.push('connected');
      this.append('offer;');
      void fetch('/api/shown');
    }
    disconnectedCallback() {
      log.push('disconnected');
    }
    attributeChangedCallback(_, __, price) {
      log.push(`price ${price}`);
    }
  },
);

export function Lifecycle({ n }) {
  return (
    <>
      {n > 0 && <x-offer price={n} />}
      {n === 1 && <x-offer price="gone" />}
    </>
  );
}
Lifecycle.look = () => [one('section').textContent, one('x-offer')?.getAttribute('price')];

// Defined, and one made, before any app has rendered.
const closedRoots = new WeakMap();
customElements.define(
  'x-meter',
  class extends HTMLElement {
    static observedAttributes = ['level'];
    #states = this.attachInternals().states;
    constructor() {
      super();
      const root = this.attachShadow({ mode: 'closed' });
      root.innerHTML = '<style>:host(:state(odd)) b { color: red }</style><b></b><slot></slot><input>';
      closedRoots.set(this, root);
      logEvents(root, 'slotchange');
    }
    attributeChangedCallback(_, __, level) {
      one('b', closedRoots.get(this)).textContent = '#'.repeat(level);
      one('input', closedRoots.get(this)).value = level;
      this.#states[level % 2 ? 'add' : 'delete']('odd');
    }
  },
);
const earlyMeter = document.createElement('x-meter');

export function ClosedShadow({ n }) {
  const ref = useElement(n, (box) => {
    if (!earlyMeter.isConnected) box.append(earlyMeter);
    earlyMeter.setAttribute('level', n + 1);
    earlyMeter.append(document.createElement('hr'));
  });
  return <div ref={ref} />;
}
ClosedShadow.look = () => {
  const root = closedRoots.get(earlyMeter);
  return [one('b', root).textContent, one('input', root).value, colourOf('b', root)];
};

export function LateDefinition({ n }) {
  useLayoutEffect(() => {
    if (n !== 2) return;
    customElements.define(
      'x-late',
      class extends HTMLElement {
        constructor() {
          super();
          log.push('constructed');
          this.attachShadow({ mode: 'open' }).innerHTML = '<h1>upgraded</h1>';
        }
      },
    );
  }, [n]);
  return <x-late>fallback {n}</x-late>;
}
LateDefinition.look = () => one('x-late').offsetHeight;

function Counter({ n }) {
  const [clicks, setClicks] = useState(0);
  return (
    <button id="inner" onClick={() => setClicks(clicks + 1)}>
      {n} and {clicks}
    </button>
  );
}

export function ShadowPortal({ n }) {
  const [root] = useState(() =>
    document.body.appendChild(document.createElement('aside')).attachShadow({ mode: 'open' }),
  );
  return createPortal(<Counter n={n} />, root);
}
ShadowPortal.look = () => one('aside').shadowRoot.textContent;

function Framed({ n, src }) {
  const [body, setBody] = useState();
  const ref = useElement(0, (frame) => {
    const take = () => setBody(frame.contentDocument.body);
    if (!src) return take();
    window.pending = new Promise((resolve) => frame.addEventListener('load', () => resolve(take())));
  });
  useLayoutEffect(() => {
    const sheet = body?.parentNode.firstChild.appendChild(body.ownerDocument.createElement('style')).sheet;
    sheet?.insertRule(`button { color: ${COLOURS[n]} }`);
  }, [body, n]);
  return (
    <>
      <iframe ref={ref} src={src} />
      {body && createPortal(<Counter n={n} />, body)}
    </>
  );
}
const lookInFrame = () => {
  const content = one('iframe').contentDocument;
  return [one('#inner', content).textContent, colourOf('#inner', content)];
};

export const FramePortal = ({ n }) => <Framed n={n} />;
FramePortal.look = lookInFrame;

export const ScriptedFramePortal = ({ n }) => <Framed n={n} src="/scripted" />;
ScriptedFramePortal.look = lookInFrame;

function Loading({ src }) {
  const ref = useElement(src, (frame) => {
    window.pending = new Promise((resolve) => (frame.onload = () => resolve(log.push('loaded'))));
  });
  return <iframe ref={ref} src={src} />;
}

/** The frame's wrapper changes around it, in ways that a step-by-step undoing would unload it by. */
export function EmbeddedForm({ n }) {
  return (
    <ul>
      {n === 2 && <li>before</li>}
      {n > 0 && (
        <li>
          <Loading src="/form" />
        </li>
      )}
    </ul>
  );
}
EmbeddedForm.look = () => {
  const content = one('iframe')?.contentDocument;
  return content && [one('input', content).value, content.scrollingElement.scrollTop];
};

export function SwappedImage({ n }) {
  const ref = useElement(n, (image) => {
    window.pending = new Promise((resolve) => (image.onload = () => resolve(log.push('image'))));
  });
  return <img ref={ref} src={`/picture-${n}.svg`} alt="" />;
}
SwappedImage.look = () => [one('img').getAttribute('src'), one('img').naturalWidth];

function Widget({ n }) {
  const ref = useElement(0, (box) => {
    box.innerHTML = `<h1 class="ready">widget ${n}</h1>`;
    new MutationObserver(() => log.push('observed')).observe(box.parentNode, { childList: true });
    // As a chart or an editor does, after the framework has taken its element out.
    return () => {
      window.pending = new Promise((resolve) => setTimeout(() => resolve(box.replaceChildren())));
    };
  });
  return <div ref={ref} />;
}

export const DestroyedWidget = ({ n }) => <Widget key={n} n={n} />;
DestroyedWidget.look = () => one('section').innerHTML;

export function Unshowable({ n }) {
  const canvas = useElement(n, (element) => {
    element.width = 100 + n;
    element.getContext('2d').fillRect(0, 0, 20 + 10 * n, 20);
  });
  return (
    <>
      <canvas id="plot" ref={canvas} height={60} />
      {n < 2 && <Loading src="/form" />}
      <iframe id="foreign" src="/scripted" />
    </>
  );
}

export function Player({ n }) {
  return n > 0 && <video src="/tone.wav" controls muted loop />;
}

export function NodeInState({ n }) {
  const [node, setNode] = useState(null);
  const [anchors, setAnchors] = useState({});
  useEffect(() => setAnchors({ node }), [node]);
  return (
    <p ref={setNode} id={`row-${n}`}>
      {anchors.node ? 'anchored' : ''}
    </p>
  );
}
