import type { ViewRecord } from '../../core/history/model.ts';
import type { Tree } from '../../core/history/tree.ts';
import { listScripts, readSource } from '../page/scripts.ts';

// Taken before our own tracking of side effects wraps it.
const NativeObserver = MutationObserver;
const MAX_VIEWS = 200;
/** Another page load may have another port, and other cache-busting queries. */
const SCRIPT_PATH = /https?:\/\/[^/\s]+(\/[^\s?:)]*\.[cm]?[jt]sx?)\b/g;

function pathsIn(text: string): string[] {
  return Array.from(text.matchAll(SCRIPT_PATH), (match) => match[1]!);
}

/**
 * The first view, from `top` down, whose code is in none of this page's scripts, as with a lazy route that has not been
 * visited. `mounted` has the names of the views that the page does have.
 */
export async function findUnloaded(
  tree: Tree,
  top: ViewRecord,
  mounted: ReadonlySet<string>,
): Promise<ViewRecord | undefined> {
  const below = [top];
  for (const { id } of below) {
    if (below.length < MAX_VIEWS) for (const child of tree.childrenOf(id)) below.push(tree.views.get(child)!);
  }
  const scripts = listScripts();
  const loaded = new Set(pathsIn(scripts.join(' ')));
  let texts: (string | null)[] | undefined;
  for (const view of below) {
    const { name, site, kind, server } = view;
    if (kind !== 'component' || server || mounted.has(name)) continue;
    // The stack of any of its hooks passes through its script. Without one, the scripts must be searched.
    const cells = view.cells.flatMap((id) => tree.cells.get(id) ?? []).filter(({ owner }) => owner === view.id);
    const paths = pathsIn(cells.map((cell) => cell.site?.stack ?? '').join('\n'));
    if (paths.some((path) => !loaded.has(path) && !path.includes('strata'))) return view;
    const code = paths.length === 0 ? site?.code : undefined;
    if (!code) continue;
    texts ??= await Promise.all(scripts.map(readSource));
    const signs = [code, `function ${name}`, `class ${name}`, `${name} = `];
    // A script that cannot be read may hold the view's code.
    if (texts.every((text) => text !== null && !signs.some((sign) => text.includes(sign)))) return view;
  }
  return undefined;
}

/** Calls back when nodes are next added to the page, as they are once a view's code has arrived. Gives a way to stop. */
export function onNextDrawing(callback: () => void): () => void {
  const observer = new NativeObserver(() => {
    observer.disconnect();
    callback();
  });
  observer.observe(document.body, { subtree: true, childList: true });
  return () => observer.disconnect();
}
