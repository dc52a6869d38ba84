import type { Connect, ResolvedConfig } from 'vite';
import { FOLDER } from './served-files.ts';

/** Matches HTML that will get the agent: it has Strata's script tags, or loads a module that Vite serves. */
const WAY_IN =
  /@strata\/|\/@(vite|id|fs)\/|<script\b(?=[^>]*\btype=["']?module)[^>]*\bsrc=["']?(?!https?:|\/\/)[./\w]|\b(import|from) ?\(?["']\/(?!\/)/;
/** How much of each chunk is searched again with the next, since a match may be split between two. */
const OVERLAP = 500;

/** Warns in the terminal, once for each address, about a served page that the agent cannot be added to. */
export function reportMissedPages({ base, logger }: ResolvedConfig): Connect.NextHandleFunction {
  const reported = new Set<string>();
  return (request, response, next) => {
    const path = (request.originalUrl ?? request.url ?? '').split('?')[0]!;
    // Browsers send the destination only to secure origins, such as localhost.
    const destination = request.headers['sec-fetch-dest'] ?? request.headers.accept;
    if (!/^(document$|text\/html)/.test(String(destination)) || reported.has(path)) return next();

    let tail = '';
    let isHtml = false;
    let isReached = false;
    for (const method of ['write', 'end'] as const) {
      const original = response[method].bind(response) as (...args: unknown[]) => never;
      response[method] = (...args: unknown[]) => {
        const [chunk] = args;
        if (!isReached && (typeof chunk === 'string' || chunk instanceof Uint8Array)) {
          const text = tail + Buffer.from(chunk).toString('latin1');
          // HTML is recognised by its text, since headers given to `writeHead` cannot be read back. A compressed page
          // is not judged.
          isHtml ||= /^\W*<(!doctype html|html)/i.test(text);
          isReached = WAY_IN.test(text);
          tail = text.slice(-OVERLAP);
        }
        return original(...args);
      };
    }
    response.on('finish', () => {
      if (!isHtml || isReached || response.statusCode !== 200 || reported.has(path)) return;
      reported.add(path);
      logger.warn(
        [
          `Strata cannot get into ${path}: the page loads no module from Vite. To inspect it, put these first in its <head>:`,
          `  <script src="${base}${FOLDER}agent.js"></script>`,
          `  <script src="${base}${FOLDER}drawer.js" defer></script>`,
        ].join('\n'),
      );
    });
    next();
  };
}
