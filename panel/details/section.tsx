import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';

interface SectionProps {
  title: string;
  /** With none, the section is left out. */
  size: number;
  /** Whether it is folded until the user opens or closes it. */
  folded?: boolean | undefined;
  children: ComponentChildren;
}

export function Section({ title, size, folded = false, children }: SectionProps): JSX.Element | null {
  const [choice, setOpen] = useState<boolean>();
  const isOpen = choice ?? !folded;
  if (size === 0) return null;
  return (
    <div class="section" role="group" aria-label={title}>
      <h3>
        <button type="button" class="section-title" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          {title} <span class="muted">{size}</span>
        </button>
      </h3>
      {isOpen && children}
    </div>
  );
}
