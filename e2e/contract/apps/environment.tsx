import { Component, createContext, memo, useContext, useState } from 'react';
import { createPortal } from 'react-dom';

const Scheme = createContext('light');
const Role = createContext('guest');
const Locale = createContext('en');
Locale.displayName = 'Language';
// oxlint-disable-next-line no-unused-vars -- It must be listed all the same.
const Unused = createContext(7);

const Badge = memo(function Badge({ id }) {
  return <p id={id}>{`${useContext(Scheme)} ${useContext(Role)}`}</p>;
});

class Legacy extends Component {
  static contextType = Scheme;
  shouldComponentUpdate() {
    return false;
  }
  render() {
    return <p id="legacy">{this.context}</p>;
  }
}

const Consuming = memo(function Consuming() {
  return <Scheme.Consumer>{(scheme) => <p id="consumer">{scheme}</p>}</Scheme.Consumer>;
});

function Plain() {
  return <hr />;
}

function Card() {
  return (
    <Scheme.Provider value="sepia">
      <Badge id="inner" />
    </Scheme.Provider>
  );
}

function Sidebar() {
  return <Badge id="side" />;
}

function Popup() {
  return createPortal(<Badge id="popup" />, document.getElementById('layer'));
}

function Theme({ children }) {
  const [scheme, setScheme] = useState('dark');
  return (
    <Scheme.Provider value={scheme}>
      <button onClick={() => setScheme(scheme === 'dark' ? 'blue' : 'dark')}>scheme</button>
      {children}
    </Scheme.Provider>
  );
}

export function Themed() {
  const [ticks, setTicks] = useState(0);
  return (
    <Theme>
      <button onClick={() => setTicks(ticks + 1)}>tick</button>
      <Badge id="outer" key="outer" />
      <Card />
      <Sidebar />
      <Popup />
      <Legacy />
      <Consuming />
      <Plain />
      {ticks > 1 && <Badge id="late" key="late" />}
    </Theme>
  );
}
