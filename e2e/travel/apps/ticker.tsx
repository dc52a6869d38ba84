import { useEffect, useState } from 'react';
import { createRoot } from 'react-dom/client';

/** Its props are large and new at each render, as a library's often are. */
function Bar({ points, at }) {
  useEffect(() => {}, [points]);
  return <li>{`${at}: ${points[0].height}`}</li>;
}

function Ticker() {
  const [ticks, setTicks] = useState(0);
  const tick = () => {
    setTicks(ticks + 1);
    if (ticks === 0) void fetch('/api/first');
  };
  return (
    <>
      <button onClick={tick}>Tick</button>
      <output>{ticks}</output>
      <ul>
        {Array.from({ length: 20 }, (_, at) => (
          <Bar key={at} at={at} points={Array.from({ length: 30 }, () => ({ height: ticks }))} />
        ))}
      </ul>
    </>
  );
}

createRoot(document.getElementById('root')).render(<Ticker />);
