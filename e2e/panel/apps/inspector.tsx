import { Frame, Tooltip } from 'kit';
import { KitContext as OlderKitContext } from 'older/kit';
import { createContext, memo, useContext, useState } from 'react';
import { createPortal } from 'react-dom';
import { createRoot } from 'react-dom/client';

const SchemeContext = createContext('none');
const RoleContext = createContext('guest');
const SettingsContext = createContext({ size: 0, font: '' });
const nameless = [createContext(1), createContext(2)];

const Badge = memo(function Badge({ id }) {
  return <p id={id}>{useContext(SchemeContext)}</p>;
});

const Preview = memo(function Preview() {
  const { size, font } = useContext(SettingsContext);
  return <p id="preview">{`${font} ${size} ${useContext(SchemeContext)}`}</p>;
});

function Card() {
  return (
    <SchemeContext.Provider value="light">
      <Badge id="in-card" />
    </SchemeContext.Provider>
  );
}

function Theme({ children }) {
  const [scheme, setScheme] = useState('dark');
  return (
    <SchemeContext.Provider value={scheme}>
      <button onClick={() => setScheme('sepia')}>Sepia</button>
      {children}
    </SchemeContext.Provider>
  );
}

function Settings({ children }) {
  const [ticks, setTicks] = useState(0);
  return (
    <SettingsContext.Provider value={{ size: 12, font: 'serif' }}>
      <button onClick={() => setTicks(ticks + 1)}>Tick</button>
      {children}
    </SettingsContext.Provider>
  );
}

function Column({ children }) {
  return (
    <div style={{ '--gap': '4px' }} lang="fr" className="column">
      {children}
    </div>
  );
}

function Label({ text }) {
  return <span id="label">{text}</span>;
}

function Footnote() {
  return <small>{useContext(RoleContext)}</small>;
}

function Item({ name }) {
  return <li>{name}</li>;
}

function Counter() {
  const [count, setCount] = useState(0);
  const [user] = useState({ name: 'Ada', tags: ['a', 'b'] });
  return (
    <div>
      <button onClick={() => setCount(count + 1)}>Add</button>
      <Label text={`${user.name} ${user.tags.join('')} ${count}`} />
      <Footnote />
      <ul>
        {Array.from({ length: count }, (_, i) => (
          <Item key={`item-${i}`} name={`Item ${i}`} />
        ))}
      </ul>
    </div>
  );
}

function Dialog() {
  return createPortal(<Badge id="in-portal" />, document.body);
}

function OldWidget() {
  return <i>{useContext(OlderKitContext)}</i>;
}

function App() {
  return (
    <>
      <Badge id="outside" />
      <Theme>
        <Column>
          <Frame>
            <Badge id="in-theme" />
            <Card />
            <Tooltip />
            <OldWidget />
          </Frame>
        </Column>
        <Settings>
          <Preview />
        </Settings>
        <Dialog />
      </Theme>
      <Counter />
    </>
  );
}

window.nameless = nameless;
createRoot(document.getElementById('root')).render(<App />);
