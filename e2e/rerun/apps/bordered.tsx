import { useState } from 'react';
import { createRoot } from 'react-dom/client';

function Pad() {
  const [points, setPoints] = useState([]);
  const note = ({ clientX, clientY }) => setPoints([...points, `${clientX},${clientY}`]);
  const style = { width: 200, height: 100, border: 'solid', borderWidth: '3px 0 0 7px' };
  return <div data-testid="pad" style={style} onPointerDown={note} onPointerUp={note} />;
}

createRoot(document.getElementById('root')).render(<Pad />);
