import Autocomplete from '@mui/material/Autocomplete';
import Button from '@mui/material/Button';
import Checkbox from '@mui/material/Checkbox';
import Dialog from '@mui/material/Dialog';
import DialogActions from '@mui/material/DialogActions';
import DialogContent from '@mui/material/DialogContent';
import DialogTitle from '@mui/material/DialogTitle';
import FormControlLabel from '@mui/material/FormControlLabel';
import Menu from '@mui/material/Menu';
import MenuItem from '@mui/material/MenuItem';
import Stack from '@mui/material/Stack';
import { createTheme, ThemeProvider } from '@mui/material/styles';
import Tab from '@mui/material/Tab';
import Tabs from '@mui/material/Tabs';
import TextField from '@mui/material/TextField';
import { useState } from 'react';
import { mount } from './mount.tsx';

const CITIES = ['Lisbon', 'Ljubljana', 'London', 'Oslo', 'Porto'];
const theme = createTheme({ palette: { primary: { main: '#00695c' } } });

function Destination({ city, onChange }) {
  return (
    <Autocomplete
      options={CITIES}
      value={city}
      onChange={(_, next) => onChange(next)}
      renderInput={(params) => <TextField {...params} label="City" />}
    />
  );
}

function Extras() {
  const [insured, setInsured] = useState(false);
  return (
    <Stack spacing={2}>
      <FormControlLabel
        label="Insurance"
        control={<Checkbox checked={insured} onChange={() => setInsured(!insured)} />}
      />
      <TextField label="Notes" />
    </Stack>
  );
}

function SeatMenu({ onChoose }) {
  const [anchor, setAnchor] = useState<HTMLElement | null>(null);
  const choose = (seat) => {
    onChoose(seat);
    setAnchor(null);
  };
  return (
    <>
      <Button onClick={(event) => setAnchor(event.currentTarget)}>Seat</Button>
      <Menu open={anchor !== null} anchorEl={anchor} onClose={() => setAnchor(null)}>
        <MenuItem onClick={() => choose('window')}>Window</MenuItem>
        <MenuItem onClick={() => choose('aisle')}>Aisle</MenuItem>
      </Menu>
    </>
  );
}

function TravellerForm({ onSave }) {
  const [name, setName] = useState('');
  return (
    <>
      <DialogContent>
        <TextField label="Name" margin="dense" value={name} onChange={(event) => setName(event.target.value)} />
      </DialogContent>
      <DialogActions>
        <Button onClick={() => onSave(name)}>Save</Button>
      </DialogActions>
    </>
  );
}

function Booking() {
  const [tab, setTab] = useState(0);
  const [city, setCity] = useState(null);
  const [seat, setSeat] = useState('any');
  const [travellers, setTravellers] = useState<string[]>([]);
  const [isAdding, setAdding] = useState(false);
  const add = (name) => {
    void fetch('/api/travellers', { method: 'POST', body: name });
    setTravellers([...travellers, name]);
    setAdding(false);
  };
  return (
    <Stack spacing={2} sx={{ maxWidth: 480 }}>
      <Tabs value={tab} onChange={(_, next) => setTab(next)}>
        <Tab label="Destination" />
        <Tab label="Extras" />
      </Tabs>
      {tab === 0 ? <Destination city={city} onChange={setCity} /> : <Extras />}
      <Stack direction="row" spacing={2}>
        <Button onClick={() => setAdding(true)}>Add traveller</Button>
        <SeatMenu onChoose={setSeat} />
      </Stack>
      <output>{`${travellers.join(' and ') || 'Nobody'} to ${city ?? 'nowhere'}, ${seat} seat`}</output>
      <Dialog open={isAdding} onClose={() => setAdding(false)}>
        <DialogTitle>New traveller</DialogTitle>
        <TravellerForm onSave={add} />
      </Dialog>
    </Stack>
  );
}

mount(
  'Book a trip',
  <ThemeProvider theme={theme}>
    <Booking />
  </ThemeProvider>,
);
