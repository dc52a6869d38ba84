import { Button, createTheme, ThemeProvider } from '@mui/material';
import { createRoot } from 'react-dom/client';

const PINK = createTheme({ palette: { primary: { main: '#c2185b' } } });

function Billing() {
  return (
    <ThemeProvider theme={PINK}>
      <Button variant="contained">Pay</Button>
      <Button variant="contained">Cancel</Button>
    </ThemeProvider>
  );
}

createRoot(document.getElementById('root')).render(<Billing />);
