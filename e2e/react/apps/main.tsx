import { createRoot } from 'react-dom/client';
import * as concurrent from './concurrent.tsx';
import * as hooks from './hooks.tsx';
import * as strict from './strict.tsx';

// `/Name` renders the exported component of that name. `/name`, in lower case, calls a function that renders by itself.
const name = location.pathname.slice(1);
const Scene = { ...concurrent, ...hooks, ...strict }[name];
const container = document.getElementById('root');
if (/^[a-z]/.test(name)) Scene(container);
else createRoot(container).render(<Scene />);
setTimeout(() => (window.started = true));
