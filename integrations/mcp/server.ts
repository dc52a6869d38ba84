import { resolve } from 'node:path';
import { type CallToolResult, fromJsonSchema, McpServer, type ServerContext } from '@modelcontextprotocol/server';
import { serveStdio } from '@modelcontextprotocol/server/stdio';
import { resultText } from '../../core/rerun/result.ts';
import { type Answer, answerText, errorText } from '../../core/tools/answer.ts';
import type { Question } from '../../core/tools/question.ts';
import type { RerunRequest } from '../cli/arguments.ts';
import { askTool, takeScreenshot } from '../cli/ask-tool.ts';
import { readForRerun, rerunSource } from '../cli/rerun-files.ts';
import { readSource, type SourceRequest } from '../cli/source.ts';
import { INSTRUCTIONS, schemaOf, TOOL_LIST } from './tool-list.ts';

type Name = keyof typeof TOOL_LIST;

interface Arguments extends Question, Pick<RerunRequest, 'logs' | 'to' | 'url' | 'secrets'> {
  recording?: string;
  tab?: string;
  page?: number;
}

const VERDICTS = {
  same: 'The app did all that it did in the recording. A bug that the recording shows is still there.',
  differs: 'The app now behaves otherwise. After a fix, check that these are the differences that you meant.',
  'cannot tell': 'Strata cannot tell whether the app behaves as it did.',
};

/** The path is resolved, because `-` would read the protocol's own input. */
function placeOf({ recording, tab }: Arguments): SourceRequest {
  return { file: recording ? resolve(recording) : undefined, tab };
}

async function rerun(given: Arguments, { mcpReq }: ServerContext): Promise<Answer> {
  // Picked one by one: no caller can let requests through to real servers, or have differences accepted.
  const { load, to, url, logs, secrets } = given;
  const asked = { ...placeOf(given), load, to, url, logs, secrets };
  const source = await readForRerun(asked);
  const progressToken = mcpReq._meta?.progressToken;
  let files: string | undefined;
  const result = await rerunSource(
    source,
    { command: 'rerun', ...asked, accept: false, headed: false, json: false },
    {
      signal: mcpReq.signal,
      onFiles: (text) => (files = text),
      onProgress({ number: progress, total }) {
        if (progressToken === undefined) return;
        mcpReq.notify({ method: 'notifications/progress', params: { progressToken, progress, total } }).catch(() => {});
      },
    },
  );
  const lines = resultText(result).split('\n').filter(Boolean);
  return { lines, advice: [source.remark, VERDICTS[result.verdict], files] };
}

function createServer(version: string): McpServer {
  const server = new McpServer({ name: 'strata', version }, { instructions: INSTRUCTIONS });
  /** Its further pages come from here, so that they fit the first, and a rerun is not run for each. */
  let last: { asked: string; answer: Answer } | undefined;

  async function call(
    name: Name,
    { page = 1, ...given }: Arguments,
    context: ServerContext,
  ): Promise<CallToolResult['content']> {
    if (name === 'screenshot') {
      const { image, text } = await takeScreenshot(await readSource(placeOf(given)), given);
      return [
        { type: 'text', text },
        { type: 'image', mimeType: 'image/png', data: image.toString('base64') },
      ];
    }
    const asked = JSON.stringify([name, Object.entries(given).sort(([a], [b]) => a.localeCompare(b))]);
    const known = page > 1 && last?.asked === asked ? last.answer : undefined;
    const answer =
      known ??
      (name === 'rerun' ? await rerun(given, context) : askTool(name, await readSource(placeOf(given)), given));
    last = { asked, answer };
    return [{ type: 'text', text: answerText(answer, page) }];
  }

  for (const [name, entry] of Object.entries(TOOL_LIST) as [Name, (typeof TOOL_LIST)[Name]][]) {
    const config = {
      description: entry.description,
      inputSchema: fromJsonSchema<Arguments>(schemaOf(entry)),
      // A rerun runs the app's code, and the caller's expressions.
      annotations: { readOnlyHint: name !== 'rerun', destructiveHint: false, openWorldHint: false },
    };
    server.registerTool(name, config, (given, context) =>
      call(name, given, context).then(
        (content): CallToolResult => ({ content }),
        (error: Error): CallToolResult => ({ isError: true, content: [{ type: 'text', text: errorText(error) }] }),
      ),
    );
  }
  return server;
}

/** Serves the tools on standard input and output, until the client closes them. */
export function serveTools(version: string): void {
  serveStdio(() => createServer(version));
}
