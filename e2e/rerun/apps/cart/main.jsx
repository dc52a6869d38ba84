import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import Cart from './Cart.jsx';

createRoot(document.getElementById('root')).render(
  <StrictMode>
    {location.search === '?member' && <input type="password" aria-label="Password" />}
    <Cart />
  </StrictMode>,
);
