import { Component, forwardRef, Fragment, memo, useState } from 'react';
import { createPortal } from 'react-dom';
import { createRoot } from 'react-dom/client';

function Row({ label }) {
  return <li>{label}</li>;
}

const Total = memo(function Total({ count }) {
  return <p id="total">{count}</p>;
});

const Field = memo(
  forwardRef(function Field(_props, ref) {
    return <input ref={ref} />;
  }),
);

const Renamed = memo(() => <hr />);
Renamed.displayName = 'Divider';

class Footer extends Component {
  render() {
    return <footer>{this.props.children}</footer>;
  }
}

function Toast() {
  return <output>saved</output>;
}

export function List() {
  const [labels, setLabels] = useState(['a', 'b', 'c']);
  return (
    <>
      <button onClick={() => setLabels(labels.toReversed())}>reverse</button>
      <button onClick={() => setLabels(labels.filter((label) => label !== 'b'))}>remove</button>
      <ul>
        {labels.map((label) => (
          <Row key={label} label={label} />
        ))}
      </ul>
      <Fragment key="group">
        <Total key="sum" count={labels.length} />
        <Field />
      </Fragment>
      <Renamed />
      <Footer>{labels.includes('b') && createPortal(<Toast />, document.getElementById('layer'))}</Footer>
    </>
  );
}

function Widget({ place }) {
  const [clicks, setClicks] = useState(0);
  return <button onClick={() => setClicks(clicks + 1)}>{`${place} ${clicks}`}</button>;
}

export function roots(container) {
  createRoot(container).render(<Widget place="page" />);
  const shadow = document.getElementById('layer').attachShadow({ mode: 'open' });
  window.shadowRoot = createRoot(shadow.appendChild(document.createElement('div')));
  window.shadowRoot.render(<Widget place="shadow" />);
}

function Swapper({ name, tags }) {
  const [turns, setTurns] = useState(0);
  const turn = () => {
    tags.push(name);
    setTurns(turns + 1);
  };
  return <button key={turns} onClick={turn}>{`${name} ${turns}`}</button>;
}

/** Each click gives one view a new element, and leaves its neighbour alone. */
export function Neighbours() {
  return ['left', 'right'].map((name) => <Swapper key={name} name={name} tags={[]} />);
}
