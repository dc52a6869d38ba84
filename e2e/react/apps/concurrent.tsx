import * as React from 'react';
import { createContext, Suspense, useState, useTransition } from 'react';

const pages = new Map([[0, 'page 0']]);

/** Suspends until the test calls `window.arrive()`. */
function Page({ number }) {
  if (!pages.has(number)) {
    const arrive = (resolve) => () => resolve(pages.set(number, `page ${number}`));
    pages.set(number, new Promise((resolve) => (window.arrive = arrive(resolve))));
  }
  const [likes, setLikes] = useState(0);
  if (pages.get(number) instanceof Promise) throw pages.get(number);
  return (
    <>
      <button onClick={() => setLikes(likes + 1)}>like</button>
      {`${pages.get(number)}, ${likes} likes`}
    </>
  );
}

function Spinner() {
  return 'waiting';
}

export function Pager() {
  const [number, setNumber] = useState(0);
  const [score, setScore] = useState(1);
  const [isPending, startTransition] = useTransition();
  const turn = () =>
    startTransition(() => {
      setNumber(number + 1);
      setScore((before) => before * 10);
    });
  return (
    <>
      <button onClick={turn}>turn</button>
      <button onClick={() => setNumber(number + 1)}>jump</button>
      <button onClick={() => setScore((before) => before + 1)}>score</button>
      <p id="status">{`${score}${isPending ? ' pending' : ''}`}</p>
      <p id="page">
        <Suspense fallback={<Spinner />}>
          <Page number={number} />
        </Suspense>
      </p>
    </>
  );
}

// The rest needs React 19.

export function Comments() {
  const [saved, submit, isSaving] = React.useActionState(async (before, form) => {
    show(form.get('text'));
    await new Promise((resolve) => (window.arrive = resolve));
    return [...before, form.get('text')];
  }, []);
  const [shown, show] = React.useOptimistic(saved, (before, text: string) => [...before, `${text}?`]);
  return (
    <form action={submit}>
      <input aria-label="Comment" name="text" />
      <button>post</button>
      <p id="out">{`${shown.join(' ')}${isSaving ? ' saving' : ''}`}</p>
    </form>
  );
}

const ToneContext = createContext('plain');
const greeting = Promise.resolve('hello');

function Toned({ isLoud }) {
  const [times] = useState(1);
  const text = React.use(greeting).repeat(times);
  const [mark] = useState('!');
  return <p id="out">{isLoud ? `${React.use(ToneContext)} ${text}${mark}` : text}</p>;
}

export function Using() {
  const [isLoud, setLoud] = useState(false);
  return (
    <ToneContext value="warm">
      <button onClick={() => setLoud(true)}>louder</button>
      <Suspense>
        <Toned isLoud={isLoud} />
      </Suspense>
    </ToneContext>
  );
}
