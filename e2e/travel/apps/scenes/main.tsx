import { useState } from 'react';
import { createRoot } from 'react-dom/client';
import * as embedded from './embedded.tsx';
import * as forms from './forms.tsx';
import * as layers from './layers.tsx';
import * as motion from './motion.tsx';
import * as styles from './styles.tsx';

// The path names a scene. Each is a view of a number that #advance raises, and has a `look` that describes the page.
const Scene = { ...embedded, ...forms, ...layers, ...motion, ...styles }[location.pathname.slice(1)];

function Stepper() {
  const [n, setN] = useState(0);
  window.advance = () => setN(n + 1);
  return (
    <>
      <button id="advance" onClick={window.advance}>
        at {n}
      </button>
      <section>
        <Scene n={n} />
      </section>
    </>
  );
}

window.look = Scene.look;
createRoot(document.getElementById('root')).render(<Stepper />);
