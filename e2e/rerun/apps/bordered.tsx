import { useState } from 'react';
import { createRoot } from 'react-dom/client';

/** The pad has a border, starts within a pixel, and moves down when the server answers. */
function Pad() {
  const [points, setPoints] = useState([]);
  const [top, setTop] = useState(0);
  const note = ({ clientX, clientY }) => setPoints([...points, `${clientX},${clientY}`]);
  const load = async () => setTop(await (await fetch('/api/top')).json());
  const style = { margin: `${top}px 0.25px`, width: 200, height: 100, border: 'solid', borderWidth: '3px 0 0 7px' };
  return (
    <>
      <div data-testid="pad" title={`at ${top}`} style={style} onPointerDown={note} onPointerUp={note} />
      <button onClick={load}>Load</button>
    </>
  );
}

createRoot(document.getElementById('root')).render(<Pad />);
