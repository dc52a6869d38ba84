import { Button, createTheme, CssBaseline, Dialog, DialogActions, DialogContent, DialogTitle } from '@mui/material';
import { Stack, Switch, TextField, ThemeProvider, Typography } from '@mui/material';
import { DataGrid } from '@mui/x-data-grid';
import { useMemo, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { Bar, BarChart, CartesianGrid, Tooltip, XAxis, YAxis } from 'recharts';

const REGIONS = ['North', 'East', 'South', 'West'];
const ORDERS = Array.from({ length: 100 }, (_, id) => ({
  id,
  customer: `Customer ${id}`,
  region: REGIONS[(id * 7) % 4],
  total: (id * 137) % 900,
}));
const COLUMNS = [
  { field: 'customer', headerName: 'Customer', width: 180, editable: true },
  { field: 'region', headerName: 'Region', width: 130 },
  { field: 'total', headerName: 'Total', type: 'number', width: 130 },
];

function Totals({ orders }) {
  const data = REGIONS.map((region) => ({
    region,
    total: orders.filter((it) => it.region === region).reduce((sum, it) => sum + it.total, 0),
  }));
  return (
    <BarChart width={380} height={300} data={data}>
      <CartesianGrid />
      <XAxis dataKey="region" />
      <YAxis />
      <Tooltip />
      <Bar dataKey="total" fill="#3b82f6" animationDuration={150} />
    </BarChart>
  );
}

function Dashboard() {
  const [isDark, setDark] = useState(false);
  const [search, setSearch] = useState('');
  const [isAsking, setAsking] = useState(false);
  const theme = useMemo(() => createTheme({ palette: { mode: isDark ? 'dark' : 'light' } }), [isDark]);
  const orders = useMemo(() => ORDERS.filter((it) => it.customer.includes(search)), [search]);
  return (
    <ThemeProvider theme={theme}>
      <CssBaseline />
      <Stack spacing={2} sx={{ p: 2, pt: 8 }}>
        <Stack direction="row" spacing={2}>
          <Typography variant="h4">Orders</Typography>
          <TextField label="Search" size="small" value={search} onChange={(event) => setSearch(event.target.value)} />
          <Switch checked={isDark} onChange={() => setDark(!isDark)} slotProps={{ input: { 'aria-label': 'Dark' } }} />
          <Button variant="contained" onClick={() => setAsking(true)}>
            Export
          </Button>
        </Stack>
        <Stack direction="row" sx={{ height: 440 }}>
          <DataGrid rows={orders} columns={COLUMNS} checkboxSelection />
          <Totals orders={orders} />
        </Stack>
      </Stack>
      <Dialog open={isAsking} onClose={() => setAsking(false)}>
        <DialogTitle>Export {orders.length} orders?</DialogTitle>
        <DialogContent>The file will hold the rows that the search has left.</DialogContent>
        <DialogActions>
          <Button onClick={() => setAsking(false)}>Cancel</Button>
        </DialogActions>
      </Dialog>
    </ThemeProvider>
  );
}

createRoot(document.getElementById('root')).render(<Dashboard />);
