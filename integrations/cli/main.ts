import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { FilterError } from '../../core/filter/parse.ts';
import { LookupError } from '../../core/query/find-view.ts';
import { loadIndex } from '../../core/recording/page-load.ts';
import { printable } from '../../core/text/printable.ts';
import { AdviceError, errorText } from '../../core/tools/answer.ts';
import { parseArguments, type Request, UsageError } from './arguments.ts';
import { runTool } from './ask-tool.ts';
import { HELP } from './help.ts';
import { print } from './print.ts';
import { rerunFiles } from './rerun-files.ts';
import { readSource } from './source.ts';
import { serveViewer } from './viewer-server.ts';

// The path holds for both this source file and its bundle, which are equally deep in the package.
const PACKAGE = new URL('../../', import.meta.url);
const LINES_PER_WRITE = 1_000;

function extensionFolder(): string {
  const folder = fileURLToPath(new URL('dist/extension', PACKAGE));
  if (!existsSync(folder)) throw new Error(`${folder} is missing. In a checkout, run "npm run build".`);
  return folder;
}

async function version(): Promise<string> {
  return JSON.parse(await readFile(new URL('package.json', PACKAGE), 'utf8')).version;
}

async function answer(request: Request): Promise<string[]> {
  switch (request.command) {
    case 'help':
      return [HELP];
    case 'version':
      return [await version()];
    case 'skill':
      return [(await readFile(new URL('skills/strata/SKILL.md', PACKAGE), 'utf8')).trimEnd()];
    case 'mcp':
      (await import('../mcp/server.ts')).serveTools(await version());
      return [];
    case 'tool':
      return [await runTool(request)];
    case 'extension':
      return [extensionFolder()];
    case 'view': {
      const { bytes, recording } = await readSource(request);
      const query = request.load === undefined ? '' : `?load=${loadIndex(recording, request.load) + 1}`;
      const address = await serveViewer(bytes, request.port);
      console.error('Open this address in a browser. Ctrl+C stops the server.');
      return [address + query];
    }
    case 'rerun':
      process.exitCode = await rerunFiles(request, extensionFolder);
      return [];
    default: {
      const { recording, remark } = await readSource(request);
      if (remark) console.error(`strata: ${remark}`);
      return print(recording, request);
    }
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
  console.error(`strata: ${error instanceof AdviceError ? errorText(error) : lines.map(printable).join('\n')}`);
  if (error instanceof UsageError) console.error('See strata --help.');
  // For a rerun, 1 means a difference.
  process.exitCode =
    error instanceof UsageError || error instanceof FilterError || request?.command === 'rerun' ? 2 : 1;
}
