import type { JSX } from 'preact';

/** Stroked paths on a 16 by 16 grid. */
export const ICONS = {
  pick: 'M6 13.5H3.5a1 1 0 0 1-1-1v-9a1 1 0 0 1 1-1h9a1 1 0 0 1 1 1V6M8 12.5V8h4.5M8 8l5.5 5.5',
  filter: 'M2.5 4.5h11M4.5 8h7M6.5 11.5h3',
  library: 'M8 2l5.5 3v6L8 14l-5.5-3V5zM2.5 5L8 8l5.5-3M8 8v6',
  close: 'M4.5 4.5l7 7M11.5 4.5l-7 7',
  edit: 'M3 13l.5-3L11 2.5L13.5 5L6 12.5zM9.5 4l2.5 2.5',
  copy: 'M6 5.5h7v8H6zM3.5 10.5v-8h7',
  console: 'M3 4.5L6.5 8L3 11.5M8.5 12h4.5',
  source: 'M5.5 4.5L2 8l3.5 3.5M10.5 4.5L14 8l-3.5 3.5',
  pin: 'M5 2.5h6M6 2.5v4L4 9.5h8L10 6.5v-4M8 9.5V14',
  reach: 'M3.5 2.5v11M7 3.5h6M7 6.5v7M10 8h3M10 12h3',
  changes: 'M8 2.5a5.5 5.5 0 1 0 0 11a5.5 5.5 0 0 0 0-11M8 5v3.2l2 1.3',
  undo: 'M5.5 3L3 5.5L5.5 8M3 5.5h6.5a3.5 3.5 0 0 1 0 7H5',
  warning: 'M8 2.5L14 13H2zM8 6.5v3M8 11.2v.1',
  error: 'M8 2.5a5.5 5.5 0 1 0 0 11a5.5 5.5 0 0 0 0-11M6 6l4 4M10 6l-4 4',
  info: 'M8 2.5a5.5 5.5 0 1 0 0 11a5.5 5.5 0 0 0 0-11M8 7.5v3.2M8 5.3v.1',
} as const;

export function Icon({ path }: { path: string }): JSX.Element {
  return (
    <svg class="icon" width="16" height="16" viewBox="0 0 16 16" aria-hidden="true">
      <path d={path} />
    </svg>
  );
}

interface IconButtonProps {
  /** One of `ICONS`, or a path like them. */
  icon: string;
  label: string;
  pressed?: boolean | undefined;
  disabled?: boolean | undefined;
  onClick: (event: MouseEvent) => void;
}

export function IconButton({ icon, label, pressed, disabled, onClick }: IconButtonProps): JSX.Element {
  return (
    <button
      type="button"
      class="icon-button"
      title={label}
      aria-label={label}
      aria-pressed={pressed}
      disabled={disabled}
      onClick={onClick}
    >
      <Icon path={icon} />
    </button>
  );
}
