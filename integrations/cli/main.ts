import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { FilterError } from '../../core/filter/parse.ts';
import { LookupError } from '../../core/report/find-view.ts';
import { printable } from '../../core/tree-text.ts';
import { HELP, parseArguments, type Request, UsageError } from './arguments.ts';
import { print } from './print.ts';
import { readRecordingFile } from './recording-file.ts';
import { serveViewer } from './viewer-server.ts';

// This folder and the bundle built from it are equally deep.
const PACKAGE = new URL('../../', import.meta.url);
const LINES_PER_WRITE = 1_000;

async function answer(request: Request): Promise<string[]> {
  switch (request.command) {
    case 'help':
      return [HELP];
    case 'version':
      return [JSON.parse(await readFile(new URL('package.json', PACKAGE), 'utf8')).version];
    case 'extension': {
      const folder = fileURLToPath(new URL('dist/extension', PACKAGE));
      if (!existsSync(folder)) throw new Error(`${folder} is missing. In a checkout, run "npm run build".`);
      return [folder];
    }
    case 'view': {
      const address = await serveViewer((await readRecordingFile(request.file)).bytes, request.port);
      console.error('Open this address in a browser. Ctrl+C stops the server.');
      return [address];
    }
    default:
      return print((await readRecordingFile(request.file)).recording, request);
  }
}

// `strata events FILE | head` closes the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') console.error(`strata: ${error.message}`);
  process.exit(error.code === 'EPIPE' ? 0 : 1);
});

try {
  const lines = await answer(parseArguments(process.argv.slice(2)));
  for (let i = 0; i < lines.length; i += LINES_PER_WRITE) {
    if (!process.stdout.write(`${lines.slice(i, i + LINES_PER_WRITE).join('\n')}\n`))
      await once(process.stdout, 'drain');
  }
} catch (error) {
  const { message } = error as Error;
  // Only a list of near matches has lines of its own; any other line break came from the file.
  const lines = error instanceof LookupError ? message.split('\n') : [message];
  console.error(`strata: ${lines.map(printable).join('\n')}`);
  if (error instanceof UsageError) console.error('See strata --help.');
  process.exitCode = error instanceof UsageError || error instanceof FilterError ? 2 : 1;
}
