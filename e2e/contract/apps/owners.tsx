import { Chip, LookProvider, Table as Sheet, Tip } from 'kit';
import { Component, createContext, createElement, memo, useContext, useState } from 'react';
import { createRoot } from 'react-dom/client';

const Unit = createContext('m');
const sizes = Object.fromEntries(Array.from({ length: 500 }, (_, i) => [`size${i}`, i]));
const look = (main) => ({ sizes: { ...sizes }, palette: { mode: 'light', main } });
const [HOUSE, REGION, CELL] = ['teal', 'pink', 'gray'].map(look);

const RegionChip = memo(function RegionChip() {
  return (
    <LookProvider look={REGION}>
      <Chip text="North" />
    </LookProvider>
  );
});

function Length() {
  return <output>{useContext(Unit)}</output>;
}

class Frame extends Component {
  render() {
    return <section>{this.props.children}</section>;
  }
}

function Measure() {
  const [isMetric, setMetric] = useState(true);
  const body = [
    <Length key="length" />,
    <button key="switch" onClick={() => setMetric(false)}>
      switch
    </button>,
  ];
  if (isMetric) return <Unit.Provider value="cm">{body}</Unit.Provider>;
  return <Unit.Provider value="in">{body}</Unit.Provider>;
}

function Plain() {
  return createElement(Unit.Provider, { value: 'km' }, createElement(Length, { key: 'plain' }));
}

function Orders() {
  const draw = () => (
    <LookProvider look={CELL}>
      <Chip key="cell" text="Open" />
    </LookProvider>
  );
  return (
    <Frame>
      <Unit.Provider value="mm">
        <Length key="framed" />
      </Unit.Provider>
      <RegionChip />
      <Sheet draw={draw} />
      <Tip>
        <Chip key="tipped" text="Tipped" />
      </Tip>
      <Measure />
      <Plain />
    </Frame>
  );
}

createRoot(document.getElementById('root')).render(
  <LookProvider look={HOUSE}>
    <Orders />
  </LookProvider>,
);
setTimeout(() => (window.started = true));
