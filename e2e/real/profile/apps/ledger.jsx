import { Chip, TextField } from '@mui/material';
import { DataGrid } from '@mui/x-data-grid';
import { useState } from 'react';
import { createRoot } from 'react-dom/client';

// A grid that fills the window: each tick of the wheel mounts and unmounts rows of library views.
const REGIONS = ['North', 'East', 'South', 'West'];
const ENTRIES = Array.from({ length: 1_000 }, (_, id) => ({
  id,
  customer: `Customer ${id}`,
  region: REGIONS[(id * 7) % 4],
  units: (id * 31) % 50,
  total: (id * 137) % 900,
  due: new Date(2024, 0, 1 + (id % 365)),
  isPaid: id % 3 === 0,
}));

function Region({ name }) {
  return <Chip size="small" label={name} />;
}

const COLUMNS = [
  { field: 'id', headerName: 'Entry' },
  { field: 'customer', headerName: 'Customer', width: 180 },
  { field: 'region', headerName: 'Region', renderCell: ({ value }) => <Region name={value} /> },
  { field: 'units', headerName: 'Units', type: 'number' },
  { field: 'total', headerName: 'Total', type: 'number' },
  { field: 'due', headerName: 'Due', type: 'date' },
  { field: 'isPaid', headerName: 'Paid', type: 'boolean' },
];

function Remark() {
  const [remark, setRemark] = useState('');
  return <TextField label="Remark" size="small" value={remark} onChange={(event) => setRemark(event.target.value)} />;
}

function Ledger() {
  return (
    <>
      <Remark />
      <div style={{ height: 640 }}>
        <DataGrid rows={ENTRIES} columns={COLUMNS} checkboxSelection />
      </div>
    </>
  );
}

createRoot(document.getElementById('root')).render(<Ledger />);
