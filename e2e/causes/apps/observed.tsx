import { useEffect, useRef, useState } from 'react';
import { createRoot } from 'react-dom/client';

const heard: string[] = [];
Object.assign(window, { heard });

function Observed() {
  const [isOpen, setOpen] = useState(false);
  const box = useRef<HTMLDivElement>(null);
  const footer = useRef<HTMLElement>(null);
  useEffect(() => {
    new ResizeObserver(([entry]) =>
      heard.push(`size ${entry!.contentRect.width}×${entry!.contentRect.height}`),
    ).observe(box.current!);
    new IntersectionObserver(([entry]) => heard.push(`visible ${entry!.isIntersecting}`)).observe(footer.current!);
    new MutationObserver(() => heard.push('mutated')).observe(box.current!, { childList: true });
  }, []);
  return (
    <main>
      <button onClick={() => setOpen(!isOpen)}>Toggle</button>
      <div id="box" ref={box} style={{ width: '50vw' }}>
        {isOpen && <div style={{ height: '3000px' }} />}
      </div>
      <footer ref={footer}>End</footer>
    </main>
  );
}

createRoot(document.getElementById('root')!).render(<Observed />);
