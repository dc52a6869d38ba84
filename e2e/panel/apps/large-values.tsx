import { useState } from 'react';
import { createRoot } from 'react-dom/client';

const MARKUP = '<img src="/api/markup" onerror="window.ran = true">';

function nest(depth) {
  let value = {};
  for (let i = 0; i < depth; i++) value = { inner: value };
  return value;
}

function Large() {
  const [text] = useState(() => `${'a'.repeat(10_000_000 - 3)}end`);
  const [list] = useState(() => Array.from({ length: 100_000 }, (_, i) => i * 2));
  const [deep] = useState(() => nest(5_000));
  const [huge] = useState(() => 'b'.repeat(16 * 1024 * 1024 + 5));
  return <p>{[text, list, deep, huge].length}</p>;
}

function Markup({ html }) {
  return <p title={html} />;
}
Markup.displayName = MARKUP;

createRoot(document.getElementById('root')).render(
  <>
    <Large />
    <Markup html={MARKUP} />
  </>,
);
