const MARK = 'sourceMappingURL=';

/** The address in a script's closing `sourceMappingURL` comment, as written. */
export function mapAddress(script: string): string | undefined {
  const at = script.lastIndexOf(MARK);
  if (at < 0 || !/\/[/*][#@][ \t]*$/.test(script.slice(Math.max(0, at - 12), at))) return undefined;
  const rest = script.slice(at + MARK.length);
  const end = rest.search(/[\s*]|$/);
  // Code that follows means that this was a string in the script, such as a style loader's, and not its comment.
  const follows = rest.slice(end, end + 200).trim();
  const isLast = /^(\*\/|\/[/*]|\}?$)/.test(follows);
  const address = rest.slice(0, end);
  // A literal `\n` means that the comment belongs to a module inside an `eval` string, not to this script.
  return isLast && !address.includes('\\n') ? address : undefined;
}
