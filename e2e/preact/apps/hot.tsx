import '@prefresh/core';
import { render } from 'preact';
import { useState } from 'preact/hooks';

function Greeting() {
  const [waves, setWaves] = useState(0);
  return <button onClick={() => setWaves(waves + 1)}>{`waves ${waves}`}</button>;
}

function EditedGreeting() {
  const [name, setName] = useState('Ada');
  const [waves] = useState(100);
  return <button onClick={() => setName('Grace')}>{`${name} ${waves}`}</button>;
}

Greeting.displayName = EditedGreeting.displayName = 'Greeting';
// What prefresh's bundler plugins do when an edit has changed a component's hooks.
window.edit = () => window.__PREFRESH__.replaceComponent(Greeting, EditedGreeting, true);

render(<Greeting />, document.getElementById('root'));
window.started = true;
