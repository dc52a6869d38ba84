import { Component, memo, useState } from 'react';

function Slow() {
  window.spend(30);
  return <hr />;
}

class SlowClass extends Component {
  render() {
    window.spend(10);
    return <hr />;
  }
}

function Holder() {
  return [<Slow key="function" />, <SlowClass key="class" />];
}

export function Timed() {
  const [turns, setTurns] = useState(0);
  window.spend(4);
  return (
    <button onClick={() => setTurns(turns + 1)}>
      turn <Holder />
    </button>
  );
}

const Still = () => (
  <p style={{ color: 'red' }}>
    still{' '}
    {[1, 2].map((it) => (
      <b key={it}>{it}</b>
    ))}
  </p>
);
const Nothing = () => null;
const Handler = ({ onPress }) => <i onClick={() => onPress()}>press</i>;
const Parity = ({ count }) => <p>{count > 5 ? 'many' : 'few'}</p>;
const Shown = ({ count }) => <p>{count}</p>;
const Styled = ({ count }) => <p style={{ order: count }} />;
const Grown = ({ count }) => (count > 0 ? [<hr key="a" />, <hr key="b" />] : [<hr key="a" />]);
const Swapped = ({ count }) => (count > 0 ? <i /> : <b />);
const Caller = ({ draw }) => <p>{draw()}</p>;
const Drawer = ({ count }) => <Caller draw={() => count} />;
const tally = { count: 0 };
const TallyText = ({ of }) => <p>{of.count}</p>;
const Tally = () => <TallyText of={tally} />;
const Skipped = memo(function Skipped() {
  return <hr />;
});

export function Outputs() {
  const [count, setCount] = useState(0);
  return (
    <>
      <button onClick={() => setCount(++tally.count)}>add</button>
      <Still />
      <Nothing />
      <Handler onPress={() => count} />
      <Parity count={count} />
      <Shown count={count} />
      <Styled count={count} />
      <Grown count={count} />
      <Swapped count={count} />
      <Drawer count={count} />
      <Tally />
      <Skipped />
    </>
  );
}
