import Chart from 'chart.js/auto';
import { useEffect, useRef, useState } from 'react';
import { createRoot } from 'react-dom/client';

function Sales({ type, values }) {
  const [canvas, chart] = [useRef(null), useRef(null)];
  useEffect(() => {
    const data = { labels: [], datasets: [{ label: 'Sales', data: [], backgroundColor: '#d9480f' }] };
    const options = { maintainAspectRatio: false, animation: { duration: 300 } };
    chart.current = new Chart(canvas.current, { type, data, options });
    return () => chart.current.destroy();
  }, [type]);
  useEffect(() => {
    chart.current.data.labels = values.map((_, i) => `Week ${i + 1}`);
    chart.current.data.datasets[0].data = [...values];
    chart.current.update();
  }, [type, values]);
  return <canvas ref={canvas} />;
}

function Report() {
  const [values, setValues] = useState([4, 9, 6]);
  const [type, setType] = useState('bar');
  const [width, setWidth] = useState(900);
  return (
    <main style={{ marginTop: 64 }}>
      <p>{values.length} weeks</p>
      <button onClick={() => setValues([...values, (values.length * 5) % 11])}>Add</button>
      <button onClick={() => setType(type === 'bar' ? 'line' : 'bar')}>Kind</button>
      <button onClick={() => setWidth(600)}>Narrow</button>
      <div style={{ width, height: 440, position: 'relative' }}>
        <Sales key={type} type={type} values={values} />
      </div>
    </main>
  );
}

createRoot(document.getElementById('root')).render(<Report />);
