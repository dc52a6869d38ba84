export const SHORTCUT = 'Alt+Shift+S';

/** By the key's place, since on a Mac the Option key changes the letter. */
export function isShortcut(event: KeyboardEvent): boolean {
  return event.code === 'KeyS' && event.altKey && event.shiftKey && !event.ctrlKey && !event.metaKey && !event.repeat;
}
