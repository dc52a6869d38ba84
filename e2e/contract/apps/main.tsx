import { createRoot } from 'react-dom/client';
import * as boundaries from './boundaries.tsx';
import * as cells from './cells.tsx';
import * as cost from './cost.tsx';
import * as edits from './edits.tsx';
import * as environment from './environment.tsx';
import * as everything from './everything.tsx';
import * as present from './present.tsx';
import * as tree from './tree.tsx';
import * as values from './values.tsx';

// `/Name` renders the exported component of that name. `/name`, in lower case, calls a function that renders by itself.
const name = location.pathname.slice(1);
const Scene = {
  ...boundaries,
  ...cells,
  ...cost,
  ...edits,
  ...environment,
  ...everything,
  ...present,
  ...tree,
  ...values,
}[name];
const container = document.getElementById('root');
if (/^[a-z]/.test(name)) Scene(container);
else createRoot(container).render(<Scene />);
setTimeout(() => (window.started = true));
