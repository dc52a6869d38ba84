import { createTheme, ThemeProvider, useTheme } from '@mui/material/styles';
import { createRoot } from 'react-dom/client';
import { BrowserRouter, Route, Routes, useSearchParams } from 'react-router';

const DARK = createTheme({ palette: { mode: 'dark' } });

/** It stands outside the routes, which is fine, and outside the theme, which is not. */
function Header() {
  const [search] = useSearchParams();
  return <h1>{`${search.get('q') ?? 'All'}, ${useTheme().palette.mode}`}</h1>;
}

createRoot(document.getElementById('root')).render(
  <BrowserRouter>
    <Header />
    <ThemeProvider theme={DARK}>
      <Routes>
        <Route path="*" element={<p>Shop</p>} />
      </Routes>
    </ThemeProvider>
  </BrowserRouter>,
);
