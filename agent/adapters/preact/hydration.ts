import { host } from './running.ts';

// Preact mends a text that differs from the server's without a word, so the texts are compared before and after.

const MAX_REPORTED = 10;

function ownText({ childNodes }: Element): string {
  return Array.from(childNodes, (it) => (it instanceof Text ? it.data : '')).join('');
}

/** Call it before a root's first diff over markup that was there. Gives the function to call after that diff. */
export function watchHydration(container: Element): () => void {
  const served = new Map(Array.from(container.querySelectorAll('*'), (it) => [it, ownText(it)]));
  const tops = [...container.children];
  // Preact 10 does not say whether it hydrates. But if it does not, it reads the attributes of each element that it keeps.
  let isHydrating = true;
  for (const top of tops) {
    const { attributes } = top;
    Object.defineProperty(top, 'attributes', { configurable: true, get: () => ((isHydrating = false), attributes) });
  }
  return () => {
    for (const top of tops) Reflect.deleteProperty(top, 'attributes');
    if (!isHydrating) return;
    const differing = [...served].filter(([it, text]) => container.contains(it) && ownText(it).trim() !== text.trim());
    for (const [element, server] of differing.slice(0, MAX_REPORTED)) {
      const error = `Hydration found another text in <${element.localName}> than the server rendered.`;
      host.threw({ error, tag: 'recovered', view: host.viewAt(element), detail: { server, client: ownText(element) } });
    }
  };
}
