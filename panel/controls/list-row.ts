// The rows of the tree and the timeline move under the pointer, as the app changes and as source maps arrive.

/**
 * With the position in its key, a row's element is never reordered: Chromium keeps stale styles inside an element that
 * is moved and changed at once. With the id, the element never comes to stand for something else.
 */
export function listRowKey(index: number, id: number | string): string {
  return `${index}:${id}`;
}

/**
 * Handlers that choose a row as the button goes down, since another row may be there when it comes up. The row's own
 * `controls` (a selector) act on a click, which the choice could move them away from, so there the click chooses.
 */
export function choosesOnPress(
  controls: string,
  choose: () => void,
): Record<'onMouseDown' | 'onClick', (event: MouseEvent) => void> {
  const isOnControl = ({ target }: MouseEvent): boolean => (target as Element).closest(controls) !== null;
  return {
    onMouseDown(event) {
      if (event.button === 0 && !isOnControl(event)) choose();
    },
    onClick(event) {
      // Assistive technology may click without a press.
      if (event.detail === 0 || isOnControl(event)) choose();
    },
  };
}
