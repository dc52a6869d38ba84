import { queryAll, type Scope } from '../../journal/scopes.ts';
import { lastSeen, sameData } from '../../journal/tracks.ts';
import { isTag } from '../../page/nodes.ts';
import { isInOwnUi } from '../../page/own-ui.ts';
import type { InexactElements } from './temporary-changes.ts';
import type { Past } from './past-values.ts';
import type { RemovedElements } from './removed-elements.ts';

/** Adds the elements whose content is not in the journal. */
export function findInexact(
  past: Past,
  scopes: readonly Scope[],
  removedElements: RemovedElements,
  inexact: InexactElements,
): void {
  for (const element of queryAll(scopes, 'video,audio,iframe,object,embed')) {
    const reason = isInOwnUi(element) ? undefined : reasonFor(element, past, removedElements);
    if (reason && isVisible(element)) inexact.set(element, reason);
  }
  for (const element of removedElements.emptied) {
    if (isTag(element, 'img') && isVisible(element))
      inexact.set(element, 'is empty: it was removed before it had loaded');
  }
}

function reasonFor(element: Element, past: Past, removedElements: RemovedElements): string | undefined {
  if (isTag(element, 'video') || isTag(element, 'audio')) return 'is where its playback is now, not where it was';
  if (removedElements.emptied.has(element)) return 'is empty: the app has since removed it, and its document with it';
  if (!isTag(element, 'iframe')) return 'shows its present content';
  const content = past.valueOf(element, 'content');
  if (content && content === element.contentDocument?.documentElement) return undefined;
  return `shows the present: it ${content ? 'has loaded another document since' : 'holds a page that is not recorded'}`;
}

export function isVisible(element: Element): boolean {
  const { width, height } = element.getBoundingClientRect();
  return width > 1 && height > 1 && element.checkVisibility({ visibilityProperty: true });
}

/** What makes the whole page look other than it did. */
export function changedWindowSettings(past: Past): string[] {
  const [size, scheme] = [past.valueOf(document, 'viewport'), past.valueOf(document, 'colorScheme')];
  const texts: string[] = [];
  if (size && !sameData(size, [innerWidth, innerHeight])) {
    texts.push(`The window was ${size.join(' × ')} at this step. The page is laid out for its present size.`);
  }
  if (scheme !== lastSeen(document, 'colorScheme')) {
    texts.push(`The system's colour scheme was ${scheme} at this step. Media queries follow the present one.`);
  }
  return texts;
}
