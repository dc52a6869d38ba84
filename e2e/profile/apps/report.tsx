import { useState } from 'react';
import { createRoot } from 'react-dom/client';

const SLOW_MS = 100;

function Chart({ year }) {
  for (const end = performance.now() + SLOW_MS; performance.now() < end;);
  return <p id="chart">Sales in {year}</p>;
}

function Row({ name }) {
  return <li>{name}</li>;
}

function Legend() {
  return (
    <ul id="legend">
      {['North', 'East', 'South'].map((name) => (
        <Row key={name} name={name} />
      ))}
    </ul>
  );
}

function Likes() {
  const [likes, setLikes] = useState(0);
  return <button onClick={() => setLikes(likes + 1)}>Like {likes}</button>;
}

function Report() {
  const [year, setYear] = useState(2020);
  return (
    <main style={{ padding: 40 }}>
      <button onClick={() => setYear(year + 1)}>Next year</button>
      <Chart year={year} />
      <Legend />
    </main>
  );
}

createRoot(document.getElementById('root')!).render([<Report key="report" />, <Likes key="likes" />]);
