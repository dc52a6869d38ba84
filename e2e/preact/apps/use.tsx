import { createContext, render } from 'preact';
import { memo, use } from 'preact/compat';

const Scheme = createContext('light');
const Role = createContext('guest');

const Badge = memo(function Badge() {
  return <p id="badge">{`${use(Scheme)} ${use(Role)}`}</p>;
});

render(
  <Scheme value="dark">
    <Badge />
  </Scheme>,
  document.getElementById('root'),
);
window.started = true;
