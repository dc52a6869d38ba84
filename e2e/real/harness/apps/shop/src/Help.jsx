import { useState } from 'react';

export function Help() {
  const [isOpen, setOpen] = useState(false);
  return <button onClick={() => setOpen(!isOpen)}>{isOpen ? 'Hide help' : 'Show help'}</button>;
}
