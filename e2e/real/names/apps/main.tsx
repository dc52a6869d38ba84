import { useContext, useEffect, useRef, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { create } from 'zustand';
import { RegionContext, ThemeContext, Unused, UserContext } from './contexts.ts';

const useBasket = create(() => ({ fruit: 'pear' }));

function useToggle() {
  const [on, setOn] = useState(false);
  return [on, () => setOn(!on)] as const;
}

function useTitle(title: string) {
  const [prefix] = useState('Shop');
  useEffect(() => {
    document.title = `${prefix} ${title}`;
  }, [prefix, title]);
}

function Profile() {
  const [count, setCount] = useState<number>(0);
  const [isOpen] = useToggle();
  const [isPinned] = useToggle();
  const fruit = useBasket((basket) => basket.fruit);
  const theme = useContext(ThemeContext);
  const button = useRef<HTMLButtonElement>(null);
  useTitle(theme);
  useEffect(function announce() {}, []);
  useEffect(() => {
    button.current?.setAttribute('title', theme);
  }, [theme, count > 0]);
  return (
    <button ref={button} onClick={() => setCount(count + 1)}>
      {[count, isOpen, isPinned, fruit].join()}
    </button>
  );
}

createRoot(document.getElementById('root')!).render(
  <ThemeContext.Provider value="dark">
    <UserContext.Provider value="ada">
      <RegionContext.Provider value="eu">
        <Unused.Provider value={1}>
          <Profile />
        </Unused.Provider>
      </RegionContext.Provider>
    </UserContext.Provider>
  </ThemeContext.Provider>,
);
