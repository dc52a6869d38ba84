import { signal } from '@preact/signals';
import { createContext, render } from 'preact';
import { useContext } from 'preact/hooks';

const volume = signal(3);
const PlayerContext = createContext({ volume });

function Player() {
  return <p id="volume">{useContext(PlayerContext).volume.value}</p>;
}

render(<Player />, document.getElementById('root'));
