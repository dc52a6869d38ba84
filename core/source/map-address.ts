const MARK = 'sourceMappingURL=';

/** The address in a script's closing `sourceMappingURL` comment, as written. */
export function mapAddress(script: string): string | undefined {
  const at = script.lastIndexOf(MARK);
  if (at < 4 || !/^\/[/*][#@] $/.test(script.slice(at - 4, at))) return undefined;
  const rest = script.slice(at + MARK.length);
  const end = rest.search(/[\s*]|$/);
  // Code that follows means that this was a string in the script, such as a style loader's, and not its comment.
  const follows = rest.slice(end, end + 200).trim();
  return /^(\*\/|\/[/*]|$)/.test(follows) ? rest.slice(0, end) : undefined;
}
