import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { FilterError } from '../../core/filter/parse.ts';
import { LookupError } from '../../core/report/find-view.ts';
import { prepare, type Secrets } from '../../core/rerun/plan.ts';
import { printable } from '../../core/outline/tree-text.ts';
import { HELP, parseArguments, type Request, UsageError } from './arguments.ts';
import { print } from './print.ts';
import { readRecordingFile } from './recording-file.ts';
import { serveViewer } from './viewer-server.ts';

// The path holds for both this source file and its bundle, which are equally deep in the package.
const PACKAGE = new URL('../../', import.meta.url);
const LINES_PER_WRITE = 1_000;
const SECRET_PREFIX = 'STRATA_SECRET_';

function extensionFolder(): string {
  const folder = fileURLToPath(new URL('dist/extension', PACKAGE));
  if (!existsSync(folder)) throw new Error(`${folder} is missing. In a checkout, run "npm run build".`);
  return folder;
}

function withSecretsFromEnvironment(given: Secrets | undefined): Secrets {
  const set = Object.entries(process.env).filter(([name]) => name.startsWith(SECRET_PREFIX));
  return { ...given, ...Object.fromEntries(set.map(([name, value]) => [name.slice(SECRET_PREFIX.length), value!])) };
}

async function answer(request: Request): Promise<string[]> {
  switch (request.command) {
    case 'help':
      return [HELP];
    case 'version':
      return [JSON.parse(await readFile(new URL('package.json', PACKAGE), 'utf8')).version];
    case 'extension':
      return [extensionFolder()];
    case 'view': {
      const address = await serveViewer((await readRecordingFile(request.file)).bytes, request.port);
      console.error('Open this address in a browser. Ctrl+C stops the server.');
      return [address];
    }
    case 'rerun': {
      const { recording } = await readRecordingFile(request.file);
      const options = { ...request, secrets: withSecretsFromEnvironment(request.secrets) };
      // Before a browser is looked for, so that a file which cannot be rerun says so on any machine.
      prepare(recording, options);
      const { rerunInBrowser } = await import('./rerun.ts').catch((cause: NodeJS.ErrnoException) => {
        if (cause.code !== 'ERR_MODULE_NOT_FOUND') throw cause;
        throw new Error('A rerun drives the browser with Playwright. Install it: npm install -D @playwright/test', {
          cause,
        });
      });
      const isSame = await rerunInBrowser(recording, options, extensionFolder);
      process.exitCode = isSame ? 0 : 1;
      return [];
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

let request: Request | undefined;
try {
  request = parseArguments(process.argv.slice(2));
  const lines = await answer(request);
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
  // For a rerun, 1 means a difference.
  process.exitCode =
    error instanceof UsageError || error instanceof FilterError || request?.command === 'rerun' ? 2 : 1;
}
