const MAX_NAME_LENGTH = 200;

export function shorten(text: string, length = MAX_NAME_LENGTH): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}
