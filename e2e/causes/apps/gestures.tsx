import { useEffect, useState } from 'react';
import { createRoot } from 'react-dom/client';

const queue: (() => void)[] = [];
let frames = 0;

function tick() {
  for (const job of queue.splice(0)) job();
  document.title = String(++frames);
  requestAnimationFrame(tick);
}

/** One loop works off what input has queued, as in a canvas editor. */
function Board() {
  const [shapes, setShapes] = useState(0);
  const [left, setLeft] = useState(0);
  useEffect(() => tick(), []);
  const move = ({ buttons, clientX }) => buttons && queue.push(() => setLeft(clientX));
  return (
    <>
      <button onClick={() => queue.push(() => setShapes(shapes + 1))}>Draw</button>
      <p style={{ margin: 0, userSelect: 'none' }} onPointerMove={move}>
        Shape
      </p>
      <output>{`${shapes} at ${left}`}</output>
    </>
  );
}

function Controls() {
  const [isDown, setDown] = useState(false);
  const [likes, setLikes] = useState(0);
  const [name, setName] = useState('');
  const [key, setKey] = useState('');
  const [top, setTop] = useState(0);
  return (
    <>
      <button aria-pressed={isDown} onMouseDown={() => setDown(true)} onClick={() => setLikes(likes + 1)}>
        Like
      </button>
      <input
        aria-label="Name"
        value={name}
        onChange={(event) => setName(event.target.value)}
        onKeyDown={(event) => event.key === 'Escape' && setKey(event.key)}
      />
      <ul
        aria-label="Log"
        style={{ height: 50, overflow: 'auto' }}
        onScroll={(it) => setTop(it.currentTarget.scrollTop)}
      >
        <li style={{ height: 900 }}>{`${key} ${top}`}</li>
      </ul>
    </>
  );
}

function Drawer() {
  const [isOpen, setOpen] = useState(false);
  const [width, setWidth] = useState(10);
  const [hasFaded, setFaded] = useState(false);
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidth(entry!.contentRect.width));
    observer.observe(document.querySelector('aside')!);
  }, []);
  const style = { width: isOpen ? 80 : 10, opacity: isOpen ? 1 : 0.5, transition: 'opacity 30ms' };
  return (
    <>
      <button onClick={() => setOpen(true)}>Open</button>
      <aside style={style} onTransitionEnd={() => setFaded(true)}>{`${width} ${hasFaded}`}</aside>
    </>
  );
}

createRoot(document.getElementById('root')!).render(
  <>
    <Board />
    <Controls />
    <Drawer />
  </>,
);
