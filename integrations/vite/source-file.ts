import { fileURLToPath } from 'node:url';
import { join } from 'node:path';

const OUTSIDE_ROOT = '@fs/';

/** The file that the dev server serves at an address, or undefined if the address is not of that form. */
export function fileOf(address: string, root: string, base: string): string | undefined {
  try {
    const { protocol, pathname } = new URL(address);
    if (!protocol.startsWith('http') || !pathname.startsWith(base)) return undefined;
    const path = pathname.slice(base.length);
    const isOutside = path.startsWith(OUTSIDE_ROOT);
    if (isOutside) return fileURLToPath(`file:///${path.slice(OUTSIDE_ROOT.length)}`);
    return join(root, decodeURIComponent(path));
  } catch {
    return undefined;
  }
}
