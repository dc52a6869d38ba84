import { useApi, useItems, useLength } from 'kit';
import { createRoot } from 'react-dom/client';

function Names() {
  const count = useLength();
  const { push } = useApi();
  const items = useItems();
  return <button onClick={push}>{`${count} of ${items.length}`}</button>;
}

createRoot(document.getElementById('root')!).render(<Names />);
