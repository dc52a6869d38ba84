import { LookProvider, Press } from 'kit';
import { useState } from 'react';
import { createRoot } from 'react-dom/client';

function Card({ children }) {
  return <LookProvider look={{}}>{children}</LookProvider>;
}

function Frame({ children }) {
  const [isFolded, setFolded] = useState(false);
  return (
    <section title={String(isFolded)}>
      <button onClick={() => setFolded(true)}>own</button>
      {children}
    </section>
  );
}

function Row({ onChoose }) {
  return (
    <>
      <button onClick={() => onChoose('row')}>row</button>
      <Press onPress={() => onChoose('library in row')}>library in row</Press>
    </>
  );
}

function Desk() {
  const [last, setLast] = useState('none');
  return (
    <>
      <Frame>
        <button onClick={() => setLast('framed')}>framed</button>
      </Frame>
      <Card>
        <button onClick={() => setLast('carded')}>carded</button>
      </Card>
      <Press onPress={() => setLast('library')}>library</Press>
      <Press onPress={setLast}>setter</Press>
      <Row onChoose={(it) => setLast(it)} />
      <output>{last}</output>
    </>
  );
}

createRoot(document.getElementById('root')).render(<Desk />);
