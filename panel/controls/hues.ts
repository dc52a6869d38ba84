export const HUE_COUNT = 8;

/** One of the `--hue-*` tokens. */
export function hue(index: number): string {
  return `var(--hue-${index % HUE_COUNT})`;
}
