import { Button, Chip, createTheme, Stack, TextField, ThemeProvider } from '@mui/material';
import { DataGrid } from '@mui/x-data-grid';
import { useState } from 'react';
import { createRoot } from 'react-dom/client';

// A grid of orders, in which one chip's theme shadows that of the whole app.
function RegionChip({ region }) {
  return (
    <ThemeProvider theme={REGION_THEME}>
      <Chip color="primary" label={region} />
    </ThemeProvider>
  );
}

const HOUSE_THEME = createTheme({ palette: { primary: { main: '#00695c' } } });
const REGION_THEME = createTheme({ palette: { primary: { main: '#c2185b' } } });
const REGIONS = ['North', 'East', 'South', 'West'];
const COLUMNS = [
  { field: 'customer', headerName: 'Customer', width: 180 },
  { field: 'region', headerName: 'Region', renderCell: ({ value }) => <RegionChip region={value} /> },
];

const orderFor = (customer, id) => ({ id, customer, region: REGIONS[id % REGIONS.length] });

function NewOrder({ onAdd }) {
  const [customer, setCustomer] = useState('');
  return (
    <Stack direction="row">
      <TextField label="Customer" value={customer} onChange={(event) => setCustomer(event.target.value)} />
      <Button onClick={() => onAdd(customer)}>Add order</Button>
    </Stack>
  );
}

function Orders() {
  const [orders, setOrders] = useState(['Ada', 'Edsger'].map(orderFor));
  const add = (customer) => {
    setOrders([...orders, orderFor(customer, orders.length)]);
    void fetch('/api/orders', { method: 'POST', body: customer });
  };
  return (
    <>
      <NewOrder onAdd={add} />
      <DataGrid rows={orders} columns={COLUMNS} />
    </>
  );
}

function App() {
  return (
    <ThemeProvider theme={HOUSE_THEME}>
      <Orders />
    </ThemeProvider>
  );
}

createRoot(document.getElementById('root')).render(<App />);
