import { createContext, StrictMode, useContext } from 'react';
import { createRoot } from 'react-dom/client';

const TitleContext = createContext('Untitled');

/** Gives each app one key that a test can override without knowing the app. */
function Heading() {
  return <h1>{useContext(TitleContext)}</h1>;
}

export function mount(title, app) {
  createRoot(document.getElementById('root')!).render(
    <StrictMode>
      <TitleContext.Provider value={title}>
        <Heading />
        {app}
      </TitleContext.Provider>
    </StrictMode>,
  );
}
