import { createRoot } from 'react-dom/client';
import { App } from './till.jsx';

createRoot(document.getElementById('root')).render(<App />);
