import { useState } from 'react';
import { createRoot } from 'react-dom/client';

const heard = [];
addEventListener('storage', (event) => heard.push(event.storageArea === localStorage));
dispatchEvent(new StorageEvent('storage', { key: 'theme', storageArea: localStorage }));
localStorage.setItem('draft', 'ours');
const stored = [localStorage.getItem('theme'), localStorage.unit, localStorage.getItem('draft')];
const isSound = [heard, localStorage instanceof Storage, Storage.prototype.getItem.call(localStorage, 'theme')];

const post = (path, body) => fetch(`/api/${path}`, { method: 'POST', body }).then((it) => it.json());

function Vault() {
  const [account, setAccount] = useState();
  const [note, setNote] = useState('');
  const [town, setTown] = useState('');
  const [uses, setUses] = useState('');
  const [isOpen, setOpen] = useState(true);
  const name = account && JSON.parse(atob(account.token.split('.')[1])).name;
  return (
    <main>
      <output>{[...stored, ...isSound].join(' ')}</output>
      <button
        onClick={async () => setAccount(await post('account', `<in><password>${window.planted}</password></in>`))}
      >
        Load
      </button>
      <input aria-label="Town" value={town} onChange={(event) => setTown(event.target.value)} />
      {account && <h1>{`Hello ${name}`}</h1>}
      {account && <p role="alert">{account.problem.password}</p>}
      {account?.apiKeys.map(({ key, label }) => (
        <button key={key} onClick={async () => setUses((await post(`usage/${key}`)).uses)}>
          {label}
        </button>
      ))}
      <p>{uses}</p>
      {account && isOpen && (
        <section data-strata-private="">
          <p>{`${account.street}, ${town}`}</p>
          <p>{account.balance.toLocaleString('en', { minimumFractionDigits: 2 })}</p>
          <p>{account.balance.toFixed(0)}</p>
          <input aria-label="Note" name="note" value={note} onChange={(event) => setNote(event.target.value)} />
        </section>
      )}
      <button onClick={() => setOpen(false)}>Close</button>
    </main>
  );
}

createRoot(document.getElementById('root')).render(<Vault />);
