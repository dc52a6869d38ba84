import { useState } from 'react';
import { createRoot } from 'react-dom/client';

/** Each title makes room for buttons while the pointer is on it. */
function Titles() {
  const [points, setPoints] = useState([]);
  const note = ({ clientX, clientY }) => setPoints([...points, `${clientX},${clientY}`]);
  return (
    <main onPointerMove={note}>
      <style>{'body, p { margin: 0 } main, p { width: 200px } p { height: 40px } p:hover { width: 120px }'}</style>
      <p>Left</p>
      <p style={{ marginLeft: 'auto' }}>Right</p>
    </main>
  );
}

createRoot(document.getElementById('root')).render(<Titles />);
