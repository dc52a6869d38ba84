import { useEffect, useState } from 'react';
import { createRoot } from 'react-dom/client';

function Fields() {
  return (
    <form>
      <input aria-label="Name" defaultValue="Ada" />
      <textarea aria-label="Notes" />
      <input type="checkbox" aria-label="Gift" />
      <input type="radio" name="size" aria-label="Small" defaultChecked />
      <input type="radio" name="size" aria-label="Large" />
      <select aria-label="Colour">
        <option>red</option>
        <option>blue</option>
      </select>
      <button type="reset">Reset</button>
      <div data-testid="scroller" style={{ height: 40, overflow: 'auto' }}>
        <p style={{ height: 400 }}>Terms</p>
      </div>
      <dialog>
        <button type="button">Inside</button>
      </dialog>
    </form>
  );
}

function App({ title }) {
  const [count, setCount] = useState(0);
  const [isOpen, setOpen] = useState(false);
  useEffect(() => {
    window.add = () => setCount((n) => n + 1);
    document.title = `Count ${count}`;
  }, [count]);
  return (
    <main>
      {title && <h1>{title}</h1>}
      {count > 0 && <output>{count}</output>}
      <button onClick={() => setCount(count + 1)}>Add</button>
      <button onClick={() => setOpen(!isOpen)}>Toggle</button>
      {isOpen && <Fields />}
    </main>
  );
}

const root = createRoot(document.getElementById('root'));
window.renderTitle = (title) => root.render(<App title={title} />);
window.renderTitle('');
