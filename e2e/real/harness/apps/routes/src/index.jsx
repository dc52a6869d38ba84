import { lazy, Suspense } from 'react';
import { createRoot } from 'react-dom/client';
import { BrowserRouter, Link, Route, Routes } from 'react-router';
import { Basket } from './Basket.jsx';

const Help = lazy(async () => ({ default: (await import('./Help.jsx')).Help }));

function App() {
  return (
    <BrowserRouter>
      <Link to="/help">Help</Link>
      <Suspense>
        <Routes>
          <Route path="/" element={<Basket />} />
          <Route path="/help" element={<Help />} />
        </Routes>
      </Suspense>
    </BrowserRouter>
  );
}

createRoot(document.getElementById('root')).render(<App />);
