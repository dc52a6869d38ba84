import { Button, Card, createTheme, Stack, ThemeProvider } from '@mui/material';
import { createContext, useContext } from 'react';
import { createRoot } from 'react-dom/client';

const HOUSE = createTheme({ palette: { primary: { main: '#00695c' } } });
const NIGHT = createTheme({ palette: { mode: 'dark' } });
const URGENT = createTheme({ palette: { mode: 'dark', primary: { main: '#c2185b' } } });
const Locale = createContext('en');

function Night({ children }) {
  return <ThemeProvider theme={NIGHT}>{children}</ThemeProvider>;
}

function Amount() {
  return <output>{(1234.5).toLocaleString(useContext(Locale))}</output>;
}

function Billing() {
  return (
    <Card>
      <Locale.Provider value="fr">
        <Amount />
        <ThemeProvider theme={URGENT}>
          <Button variant="contained">Pay</Button>
        </ThemeProvider>
      </Locale.Provider>
    </Card>
  );
}

function Office() {
  return (
    <ThemeProvider theme={HOUSE}>
      <Locale.Provider value="de">
        <Stack>
          <Button variant="contained">Help</Button>
          <Night>
            <Billing />
          </Night>
        </Stack>
      </Locale.Provider>
    </ThemeProvider>
  );
}

createRoot(document.getElementById('root')).render(<Office />);
