import { options, render } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';

// Until 10.22, preact/hooks ended each diff like this, and gave each slot that it made this mark.
const NOTHING_PENDING = [];
const diffed = options.diffed?.bind(options);
options.diffed = (vnode) => {
  diffed?.(vnode);
  for (const slot of vnode.__c?.__H?.__ ?? []) {
    if (slot.__V !== NOTHING_PENDING) slot.__ = slot.__V;
    slot.__V = NOTHING_PENDING;
  }
};

function Counter() {
  const [count, setCount] = useState(0);
  const unit = useMemo(() => 'cups', []);
  useEffect(() => void (document.title = `${count} so far`), [count]);
  return <button onClick={() => setCount(count + 1)}>{`${count} ${unit}`}</button>;
}

// As hoist-non-react-statics does, for each wrapper of Formik and react-redux.
const Wrapper = () => <Counter />;
for (const name of Object.getOwnPropertyNames(Function.prototype).filter((it) => it.startsWith('_'))) {
  Object.defineProperty(Wrapper, name, Object.getOwnPropertyDescriptor(Function.prototype, name));
}

// And this was what `forwardRef` returned.
const Forwarded = () => <Wrapper />;
Object.assign(Forwarded, { $$typeof: Symbol(), render: Forwarded, displayName: 'ForwardRef(Field)' });

render(<Forwarded />, document.getElementById('root'));
window.started = true;
