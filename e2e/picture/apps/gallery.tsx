import { useEffect, useRef, useState } from 'react';
import { createRoot } from 'react-dom/client';

// The query gives another origin of the test's, which lets only /open.css be read.
const FAR = new URLSearchParams(location.search).get('far');

document.fonts.add(new FontFace('Scripted', 'url(/icons.ttf?scripted)'));
const constructed = new CSSStyleSheet();
constructed.replaceSync('.framed { --edge: 6px solid teal; border: var(--edge); border-left-width: 20px }');
document.adoptedStyleSheets = [constructed];

function Chart({ n }) {
  const canvas = useRef(null);
  useEffect(() => canvas.current.getContext('2d').fillRect(10, 10, 60, 30), []);
  return <canvas ref={canvas} width={120} height={50} data-n={n} />;
}

function Photo({ n }) {
  return <img alt="" src={`/photo.png?n=${n}`} srcSet={n ? `/photo.png?n=${n} 2x, /unused.png 3x` : undefined} />;
}

function Notice({ onClose }) {
  return <button onClick={onClose}>Dismiss</button>;
}

function Status({ n }) {
  return n === 0 ? <p>Nothing yet</p> : <h2>Counted {n}</h2>;
}

function Gallery() {
  const [n, setN] = useState(0);
  const [hasNotice, setHasNotice] = useState(true);
  return (
    <main>
      <button onClick={() => setN(n + 1)}>Next</button>
      {hasNotice && <Notice onClose={() => setHasNotice(false)} />}
      <Status n={n} />
      <Photo n={n} />
      <Photo n={0} />
      <Chart n={n} />
      <svg width={40} height={40} fill="crimson">
        <use href="/sprite.svg#square" />
      </svg>
      <p className="tiled framed imported open">Styled from four places</p>
      <p style={{ font: '40px Icons' }}>{'\uea60\uea61'}</p>
      <p style={{ font: '40px Scripted' }}>{'\uea62\uea63'}</p>
      <noscript>Scripts are off</noscript>
      <link rel="stylesheet" href={`${FAR}open.css`} />
      {location.hash === '#foreign' && (
        <div>
          <img alt="" src={`${FAR}photo.png`} />
          <iframe title="Elsewhere" src={`${FAR}page`} />
          <link rel="stylesheet" href={`${FAR}closed.css`} />
        </div>
      )}
    </main>
  );
}

createRoot(document.getElementById('root')).render(<Gallery />);
