import { bytesOfFrame } from '../page/held-bytes.ts';
import { containerOf, isTag } from '../page/nodes.ts';
import { isInOwnUi } from '../page/own-ui.ts';
import type { PageWatch } from './page-watch.ts';
import { lastSeen } from './tracks.ts';

function setContent({ journal }: PageWatch, frame: Node, root: Element | null): void {
  const before = lastSeen(frame, 'content');
  if (before !== root) journal.set(frame, 'content', root, before ? bytesOfFrame(before) : 0);
}

/** Takes a same-origin frame's document into the journal, from this step on. */
export function addFrame(watch: PageWatch, content: Document): void {
  const frame = containerOf(content);
  if (!frame) return;
  watch.scopes.add(content);
  setContent(watch, frame, content.documentElement);
}

/**
 * A frame with no script of its own is filled by the page, so it joins the journal at once. One with scripts is another
 * app, which travel leaves alone unless a view of ours renders into it.
 */
export function watchFrames(watch: PageWatch): void {
  let isLooking = false;
  const look = (frame: unknown): void => {
    if (isLooking || watch.past || !isTag(frame, 'iframe') || isInOwnUi(frame)) return;
    isLooking = true;
    const content = frame.contentDocument;
    isLooking = false;
    const isStillToLoad = content?.readyState === 'loading' || (content?.URL === 'about:blank' && hasAddress(frame));
    const isOurs = content && (watch.scopes.has(content) || (content.scripts.length === 0 && !isStillToLoad));
    if (isOurs) addFrame(watch, content);
    else setContent(watch, frame, null);
  };
  watch.listen('load', look);
  watch.scopes.each((scope) => scope.querySelectorAll('iframe').forEach(look));
  watch.scopes.eachRealm(({ HTMLIFrameElement }) =>
    watch.trap(HTMLIFrameElement.prototype, 'get contentDocument, get contentWindow', { isRead: true, before: look }),
  );
}

function hasAddress(frame: HTMLIFrameElement): boolean {
  return frame.hasAttribute('srcdoc') || !/^(about:|javascript:|$)/.test(frame.src);
}
