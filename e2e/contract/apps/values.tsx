import { Component, useState } from 'react';
import { log } from './log.ts';

class Money {
  constructor(cents) {
    this.cents = cents;
  }
  format() {
    return `${this.cents}c`;
  }
}

function oddValues(n) {
  const sparse = [n];
  sparse[2] = undefined;
  const value = {
    big: BigInt(n) ** 70n,
    map: new Map([[n, new Set([n])]]),
    date: new Date(n),
    pattern: new RegExp(`a{${n}}`, 'g'),
    numbers: [NaN, -0, undefined],
    sparse,
    bytes: Uint8Array.of(n),
    error: new RangeError(`code ${n}`),
    money: new Money(n),
    parsed: JSON.parse(`{"__proto__": ${n}}`),
  };
  return Object.assign(value, { self: value });
}

export function Odd() {
  const [odd, setOdd] = useState(() => oddValues(1));
  const n = odd.date.getTime();
  const parts = [
    odd.big % 1000n,
    [...odd.map.get(n)],
    odd.pattern,
    odd.numbers.map((it) => (Object.is(it, -0) ? '-0' : String(it))),
    1 in odd.sparse,
    odd.bytes[0],
    odd.error,
    odd.money.format(),
    Object.entries(odd.parsed),
    odd.self === odd,
  ];
  return (
    <>
      <button onClick={() => setOdd(oddValues(n + 1))}>next</button>
      <p id="odd">{parts.join(' ')}</p>
    </>
  );
}

function Holder() {
  return <p id="holder">fine</p>;
}

const endless = () => new Proxy({}, { get: (_, key) => (typeof key === 'string' ? endless() : undefined) });

export function Hostile() {
  const [hostile, setHostile] = useState(null);
  const arm = () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    setHostile({
      get counted() {
        return log('getter ran');
      },
      revoked: proxy,
      endless: endless(),
      node: document.body,
      element: <Holder />,
    });
  };
  const [lazy] = useState({
    get only() {
      return log('getter ran');
    },
  });
  return (
    <>
      <button onClick={arm}>arm</button>
      <Holder read={() => [hostile, lazy]} />
    </>
  );
}

export class Pushing extends Component {
  state = { list: ['a'] };
  push = () => {
    this.state.list.push('b');
    this.setState({ list: this.state.list });
  };
  render() {
    return <button onClick={this.push}>{this.state.list.join()}</button>;
  }
}

export function InPlace() {
  const [list] = useState(['a']);
  const [, setVersion] = useState(0);
  const push = () => setVersion(list.push('b'));
  return (
    <>
      <button onClick={push}>push</button>
      <p id="list">{list.join()}</p>
    </>
  );
}
