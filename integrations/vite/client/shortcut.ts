export const SHORTCUT = 'Alt+Shift+S';

/** Goes by `event.code`, since on a Mac the Option key changes `event.key`. */
export function isShortcut(event: KeyboardEvent): boolean {
  return event.code === 'KeyS' && event.altKey && event.shiftKey && !event.ctrlKey && !event.metaKey && !event.repeat;
}
