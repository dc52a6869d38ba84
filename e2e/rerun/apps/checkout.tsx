import { useState } from 'react';
import { createRoot } from 'react-dom/client';

// Each button does one thing that a user or a server would notice.

const socket = new WebSocket(`ws://${location.host}/api/socket`);
const post = (path, body, headers = {}) => fetch(path, { method: 'POST', body, headers }).catch(() => {});
const openDatabase = new Promise<IDBDatabase>((resolve) => {
  const request = indexedDB.open('orders');
  request.onupgradeneeded = () => request.result.createObjectStore('drafts');
  request.onsuccess = () => resolve(request.result);
});

function Trip() {
  return (
    <table>
      <tbody>
        <tr>
          {['Ely', 'York'].map((town) => (
            <td key={town}>{town}</td>
          ))}
          <td>leaves at 9:30 am</td>
          <td>
            <a href="/terms">Terms</a>
          </td>
        </tr>
      </tbody>
    </table>
  );
}

function Seats() {
  const [seats, setSeats] = useState(1);
  const add = () => {
    setSeats(seats + 1);
    Math.abs(seats);
  };
  return (
    <p>
      <button onClick={add}>Add seat</button> {seats} seats <button disabled={seats > 5}>Upgrade</button>
      <span style={{ opacity: seats > 1 ? 0 : 1 }}>Travelling alone</span>
    </p>
  );
}

function Payment() {
  const [cart, setCart] = useState('not loaded');
  const pay = () => post('/api/pay', JSON.stringify({ vat: 19.99 }), { 'x-currency': 'EUR' });
  const upload = () => {
    const form = new FormData();
    form.append('caption', 'Front');
    form.append('scan', new Blob([Uint8Array.of(255, 1)]));
    return post('/api/upload', form);
  };
  const loadCart = async () => setCart(await (await fetch('/api/cart')).text());
  const order = () => history.pushState(null, '', `/orders/${{ id: 7 }.id}`);
  const save = async () => {
    localStorage.setItem('draft', JSON.stringify({ class: 'first' }));
    sessionStorage.step = 'payment';
    document.cookie = 'unit=miles';
    (await openDatabase).transaction('drafts', 'readwrite').objectStore('drafts').put({ bags: 1 }, 'latest');
  };
  return (
    <div>
      <button onClick={pay}>Pay</button>
      <button onClick={() => post(`${window.otherApi}api/charge`, 'amount=30&to=bank')}>Charge</button>
      <button onClick={upload}>Upload</button>
      <button onClick={() => (socket.send('{"join":"room"}'), socket.send(Uint8Array.of(255, 7)))}>Join</button>
      <button onClick={loadCart}>Cart</button>
      <button onClick={order}>Order</button>
      <button onClick={save}>Save</button>
      <p>Cart {cart}</p>
    </div>
  );
}

function Receipt() {
  // The browser makes it up, so no tape holds it.
  const [stamp] = useState(() => URL.createObjectURL(new Blob()).slice(-12));
  return <p>{`Receipt ${stamp} for 12 euros`}</p>;
}

createRoot(document.getElementById('root')).render(
  <>
    <Trip />
    <Seats />
    <Payment />
    {location.search === '?receipt' && <Receipt />}
  </>,
);
