import { useEffect, useRef, useState } from 'react';
import { createRoot } from 'react-dom/client';

const authors = [{ id: crypto.randomUUID(), name: 'Ann' }];
const post = (url, data) => fetch(url, { method: 'POST', body: JSON.stringify(data) }).then((it) => it.json());

function Receipt() {
  const [isMobile, setMobile] = useState<boolean>();
  useEffect(() => setMobile(innerWidth < 400), []);
  return <h1>{isMobile ? 'Done' : 'Thank you'}</h1>;
}

function SignIn() {
  const [answer, setAnswer] = useState('');
  const submit = async (event) => {
    event.preventDefault();
    setAnswer((await post('/api/session', { password: event.currentTarget.elements[0].value })).answer);
  };
  return (
    <form onSubmit={submit}>
      <input type="password" aria-label="Password" />
      <p>{answer}</p>
    </form>
  );
}

function Orders() {
  const [throws, setThrows] = useState([]);
  const [order, setOrder] = useState(null);
  const preview = useRef(null);
  const roll = () => setThrows(Array.from({ length: 6 }, () => 1 + Math.floor(6 * Math.random())));
  const pay = async () => {
    const { id } = await post('/api/orders', { vat: 19.99, at: Date.now(), nonce: crypto.randomUUID() });
    history.pushState(null, '', `/orders/${id}`);
    setOrder({ id, key: Math.random().toString(36).slice(2, 8), itemId: 'sku4711x', on: new Date().toLocaleString() });
  };
  return (
    <>
      <SignIn />
      <select aria-label="Author">
        <option />
        {authors.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </select>
      <input aria-label="Note" onInput={(event) => (preview.current.textContent = `Note: ${event.target.value}`)} />
      <p ref={preview} />
      <button onClick={roll}>Roll</button>
      <p>{throws.join(' ')}</p>
      <button onClick={pay}>Pay</button>
      {order && <Receipt />}
      {order && <p>Paid on {order.on}</p>}
    </>
  );
}

createRoot(document.getElementById('root')).render(<Orders />);
