import { selectors } from '@playwright/test';
import { AGENT_GLOBAL } from '../../core/protocol/transport.ts';

const ENGINE = 'strata-view';

// A view that renders only text is found as the element around that text.
const ENGINE_SOURCE = `{
  queryAll(root, id) {
    const nodes = window.${AGENT_GLOBAL}?.nodesOf(Number(id)) ?? [];
    const elements = nodes.filter((node) => node.nodeType === Node.ELEMENT_NODE);
    return elements.length > 0 ? elements : [...new Set(nodes.flatMap((node) => node.parentElement ?? []))];
  },
  query(root, id) {
    return this.queryAll(root, id)[0] ?? null;
  },
}`;

let registered: Promise<void> | undefined;

/** A selector engine finds a view's elements without marking them, and follows them when they move. */
export function registerViewSelector(): Promise<void> {
  registered ??= selectors.register(ENGINE, { content: ENGINE_SOURCE }).catch((error: Error) => {
    if (!error.message.includes('already registered')) throw error;
  });
  return registered;
}

export function viewSelector(view: number): string {
  return `${ENGINE}=${view}`;
}
