import { createRequire } from 'node:module';
import { join } from 'node:path';

/** Says so if the Next.js that `folder` uses is too old for the drawer. */
export function whyNoDrawer(folder: string): string | undefined {
  let version: string;
  try {
    ({ version } = createRequire(join(folder, 'package.json'))('next/package.json') as { version: string });
  } catch {
    // As with `next dev some/folder`, where the app is elsewhere.
    return undefined;
  }
  const [major = 0, minor = 0] = version.split('.').map(Number);
  if (major > 15 || (major === 15 && minor >= 3)) return undefined;
  return `Strata's drawer needs Next.js 15.3 or later, and this is ${version}. Upgrade it, or use Strata's browser extension.`;
}
