import { join } from 'node:path';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { test as base } from '../../cli/till.ts';
import { ROOT } from '../../harness/bundle.ts';
import { expect } from '../../harness/test.ts';

export async function connect(cwd: string) {
  const client = new Client({ name: 'test', version: '1' });
  const args = [join(ROOT, 'dist/cli/main.js'), 'mcp'];
  await client.connect(new StdioClientTransport({ command: process.execPath, args, cwd, env: { ...process.env } }));
  const call = (name, given = {}) => client.callTool({ name, arguments: given }, { timeout: 150_000 });
  /** The text of an answer that is, or is not, an error. */
  const textOf = (isError) => async (name, given?) => {
    const result = await call(name, given);
    expect(result.isError ?? false, result.content[0].text).toBe(isError);
    return result.content[0].text;
  };
  return { client, call, ask: textOf(false), refusal: textOf(true) };
}

export const test = base.extend({
  agent: async ({ project }, use) => {
    const agent = await connect(project.root);
    await use(agent);
    await agent.client.close();
  },
});
