import { lazy, Suspense, useState } from 'react';
import { createRoot } from 'react-dom/client';

function Answer() {
  const [likes, setLikes] = useState(0);
  return <button onClick={() => setLikes(likes + 1)}>Likes {likes}</button>;
}

// Longer than React keeps a fallback up, but only in real time.
const SlowAnswer = lazy(() => new Promise((resolve) => setTimeout(resolve, 600, { default: Answer })));

function Question() {
  const [isAsked, setAsked] = useState(false);
  return (
    <main>
      <button onClick={() => setAsked(true)}>Ask</button>
      <Suspense fallback="Thinking">{isAsked && <SlowAnswer />}</Suspense>
    </main>
  );
}

createRoot(document.getElementById('root')).render(<Question />);
