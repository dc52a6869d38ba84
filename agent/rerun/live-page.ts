import { PRIVATE_ATTRIBUTE } from '../../core/picture/leave-out.ts';
import type { LeftOut } from '../../core/rerun/page-lines.ts';
import type { Scopes } from '../journal/scopes.ts';
import { type AccessibleTree, readAccessibleTree, signatureOf } from '../page/accessible-tree.ts';
import { isSecretField } from '../page/secret-fields.ts';

/** The elements that stand where the picture left one out by a selector, which the file does not name. */
function counterpartsOf(leftOut: readonly LeftOut[]): Set<Element | undefined> {
  if (leftOut.length <= document.querySelectorAll(`[${PRIVATE_ATTRIBUTE}]`).length) return new Set();
  const all = [...document.querySelectorAll('*')];
  return new Set(leftOut.map(({ signature, nth }) => all.filter((it) => signatureOf(it) === signature)[nth]));
}

export function readLivePage(scopes: Scopes, leftOut: readonly LeftOut[]): AccessibleTree {
  const skipped = counterpartsOf(leftOut);
  return readAccessibleTree(document.documentElement, {
    title: document.title,
    shadowOf: (element) => scopes.shadowOf(element) ?? element.shadowRoot,
    contentOf: ({ contentDocument: content }) => (content && scopes.has(content) ? content.documentElement : undefined),
    hrefOf: (link) => link.getAttribute('href') ?? undefined,
    isLeftOut: (element) => skipped.has(element),
    isSecret: isSecretField,
  });
}
