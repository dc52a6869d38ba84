import { Chip, createTheme, ThemeProvider, Tooltip } from '@mui/material';
import { DataGrid } from '@mui/x-data-grid';
import { createRoot } from 'react-dom/client';

const HOUSE = createTheme({ palette: { primary: { main: '#00695c' } } });
const REGION = createTheme({ palette: { primary: { main: '#c2185b' } } });
const ROWS = ['North', 'South'].map((region, id) => ({ id, region, state: `open ${id}` }));

function RegionChip({ region }) {
  return (
    <ThemeProvider theme={REGION}>
      <Tooltip title="Region">
        <Chip color="primary" label={region} />
      </Tooltip>
    </ThemeProvider>
  );
}

function Orders() {
  const columns = [
    { field: 'region', width: 150, renderCell: ({ value }) => <RegionChip region={value} /> },
    { field: 'state', width: 150, renderCell: ({ value }) => <Chip label={value} /> },
  ];
  return <DataGrid rows={ROWS} columns={columns} />;
}

function Office() {
  return (
    <ThemeProvider theme={HOUSE}>
      <Orders />
    </ThemeProvider>
  );
}

createRoot(document.getElementById('root')).render(<Office />);
