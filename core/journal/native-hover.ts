interface ButtonStyle {
  readonly appearance: string;
  readonly backgroundColor: string;
  readonly borderTopStyle: string;
}

/**
 * Maps the background of Chromium's default button, light and dark, to the ratio of its hovered grey to its resting
 * grey.
 */
const BRIGHTNESS = new Map([
  ['rgb(239, 239, 239)', 229 / 239],
  ['rgb(107, 107, 107)', 123 / 107],
]);

/**
 * No rule says how an unstyled button looks under the pointer, so rewriting `:hover` cannot show it. A `brightness`
 * filter of this strength does. Undefined for a button that the page has styled.
 */
export function nativeHoverBrightness({
  appearance,
  backgroundColor,
  borderTopStyle,
}: ButtonStyle): number | undefined {
  return appearance === 'auto' && borderTopStyle === 'outset' ? BRIGHTNESS.get(backgroundColor) : undefined;
}
