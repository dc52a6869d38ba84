// Where an element was created is stored as a stack like any other site, with one of these headings as its first line.

/** The frames are those of the call that created the element. */
export const ELEMENT_STACK = 'Element';
/** Its one frame is the file and position that the JSX compiler wrote into the call. */
export const ELEMENT_NOTE = 'Element note';

export function withHeading(heading: string, stack: string): string {
  return `${heading}\n${stack.replace(/^Error.*\n/, '')}`;
}

export function headingOf(stack: string): string {
  return stack.slice(0, stack.indexOf('\n'));
}
