const POLICY =
  "default-src 'none'; style-src 'unsafe-inline'; img-src data: blob:; font-src data: blob:; " +
  "form-action 'none'; base-uri 'none'";
/** All that could follow a link, send a form or change a field, should the focus ever be in the frame. */
const INPUT = ['click', 'auxclick', 'submit', 'keydown', 'beforeinput', 'dragstart', 'drop', 'contextmenu'];

const sealed = new WeakSet<Document>();

/** A frame with no address is in quirks mode, and one with a `srcdoc` never is. */
export function frameAttributes(isQuirks: boolean | undefined): [string, string][] {
  const always: [string, string][] = [
    ['sandbox', 'allow-same-origin'],
    ['tabindex', '-1'],
  ];
  return isQuirks ? always : [...always, ['srcdoc', '<!doctype html>']];
}

/**
 * Gives the frame its Content Security Policy and blocks input. Call it when the frame has loaded, before anything from
 * a file goes in. The policy holds even once its `meta` element is removed.
 */
export function seal(frame: HTMLIFrameElement): Document | undefined {
  const content = frame.contentDocument;
  if (!content?.head || sealed.has(content)) return undefined;
  content.head.append(
    Object.assign(content.createElement('meta'), { httpEquiv: 'Content-Security-Policy', content: POLICY }),
  );
  for (const type of INPUT) content.addEventListener(type, cancel, true);
  sealed.add(content);
  return content;
}

export function sealedContent(frame: HTMLIFrameElement): Document | undefined {
  const content = frame.contentDocument;
  return content && sealed.has(content) ? content : undefined;
}

/** Tab and the browser's own shortcuts must still work. */
function cancel(event: Event): void {
  const { key } = event as Partial<KeyboardEvent>;
  if (key === undefined || /^(Enter| |Escape|Home|End|Arrow\w+)$/.test(key)) event.preventDefault();
}
