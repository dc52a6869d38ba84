import { useEffect, useState } from 'react';
import { createRoot } from 'react-dom/client';

const done = (request) =>
  new Promise((resolve, reject) => {
    request.addEventListener('success', () => resolve(request.result));
    request.addEventListener('error', () => reject(request.error));
  });

const opening = indexedDB.open('larder', 3);
opening.addEventListener('upgradeneeded', () => {
  const jars = opening.result.createObjectStore('jars', { keyPath: 'label.id', autoIncrement: true });
  jars.createIndex('fruit', 'fruit');
  jars.add({ fruit: 'plum', made: new Date(0), tags: new Set(['first']) });
  for (const name of ['settings', 'diary']) opening.result.createObjectStore(name);
});
const database = done(opening);
const store = async (name, mode) => (await database).transaction(name, mode).objectStore(name);
/** Resolves when all that was begun on these stores has been committed. */
async function written(names = ['jars', 'settings', 'diary']) {
  const transaction = (await database).transaction(names, 'readwrite');
  transaction.objectStore(names[0]).count();
  await new Promise((resolve) => transaction.addEventListener('complete', resolve));
}
Object.assign(window, { store, done, written });

function Larder() {
  const [jars, setJars] = useState([]);
  const [price, setPrice] = useState('');
  const list = async () => setJars(await done((await store('jars')).index('fruit').getAll()));
  useEffect(() => {
    void list();
    // The cached price takes a while to find, and is shown until the server's has come.
    void store('settings').then(async (settings) => {
      for (let page = 0; page < 300; page++) await done(settings.get(page));
      const cached = await done(settings.get('price'));
      if (cached) setPrice(cached);
    });
    void fetch('/api/price').then(async (response) => setPrice(await response.text()));
  }, []);
  const change = (write) => async () => {
    await done(write(await store('jars', 'readwrite')));
    await list();
  };
  return (
    <main>
      <p>Price {price}</p>
      <button onClick={change((it) => it.add({ fruit: 'fig', made: new Date(9e11), tags: new Set() }))}>Add</button>
      <button onClick={change((it) => it.delete(jars[0].label.id))}>Eat</button>
      <ul>
        {jars.map(({ label, fruit, made, tags }) => (
          <li key={label.id}>{[label.id, fruit, made.getUTCFullYear(), ...tags].join(' ')}</li>
        ))}
      </ul>
    </main>
  );
}

createRoot(document.getElementById('root')).render(<Larder />);
