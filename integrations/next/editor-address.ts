import { fileURLToPath } from 'node:url';

/** What the bundlers put before a path from the project's folder: a scheme, a name, and webpack's layer. */
const PREFIX = /^(webpack[\w-]*:\/\/[^/]*\/(\([\w-]+\)\/)?|turbopack:\/+\[project\]\/)/;

/**
 * The address of Next.js's launch-editor endpoint, for a position that the panel asks for. None if the position is in
 * no file.
 */
export function editorAddress(asked: URLSearchParams): string | undefined {
  const file = fileOf((asked.get('url') ?? '').replace(/\?.*/s, ''));
  if (!file) return undefined;
  const [line1, column1] = ['line', 'column'].map((name) => String(Number(asked.get(name)) || 1)) as [string, string];
  return `/__nextjs_launch-editor?${new URLSearchParams({ file, line1, column1 }).toString()}`;
}

function fileOf(source: string): string | undefined {
  try {
    if (source.startsWith('file:')) return fileURLToPath(source);
    if (PREFIX.test(source)) return decodeURI(source.replace(PREFIX, ''));
    return /^(\/|[a-z]:[\\/])/i.test(source) ? source : undefined;
  } catch {
    return undefined;
  }
}
