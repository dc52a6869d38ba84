import { createContext, useContext, useEffect, useState } from 'react';
import { createRoot } from 'react-dom/client';

const SchemeContext = createContext('light');
SchemeContext.displayName = 'Scheme';

function Counter({ name }) {
  const [count, setCount] = useState(0);
  const scheme = useContext(SchemeContext);
  const options = { count };
  useEffect(() => {
    window.effectRuns = [...(window.effectRuns ?? []), options.count];
  }, [options]);
  return <button onClick={() => setCount(count + 1)}>{`${name} ${count} ${scheme}`}</button>;
}
Counter.displayName = 'Counter';

const container = document.body.appendChild(document.createElement('div'));
const name = new URL(import.meta.url).searchParams.get('name') ?? 'count';
createRoot(container).render(
  <SchemeContext.Provider value="dark">
    <Counter name={name} />
  </SchemeContext.Provider>,
);
