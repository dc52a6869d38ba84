import { once } from 'node:events';
import { cp, mkdir, mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { type AddressInfo, connect, createServer } from 'node:net';
import { delimiter, join } from 'node:path';
import { expect } from '@playwright/test';
import { ROOT } from '../../harness/bundle.ts';
import { start } from '../../harness/child-process.ts';

const REAL = join(ROOT, 'e2e/real');
/** Ignored by git, and below the folder that holds the frameworks' packages. */
const COPIES = join(REAL, '.cache');

const NO_TELEMETRY = {
  ASTRO_DISABLE_UPDATE_CHECK: 'true',
  ASTRO_TELEMETRY_DISABLED: '1',
  DO_NOT_TRACK: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  NO_UPDATE_NOTIFIER: '1',
  STORYBOOK_DISABLE_TELEMETRY: '1',
};

export interface DevServerOptions {
  /** Folders whose files make the app, copied over one another in this order. */
  app: URL | URL[];
  /** Runs in the copy, with the programs of e2e/real on the path. It must listen on 127.0.0.1. */
  command: (port: string) => string[];
  env?: Record<string, string>;
  /** Made in the copy before the server starts. */
  edits?: [file: string, from: string, to: string][];
}

export type DevServer = Awaited<ReturnType<typeof startDevServer>>;

/** Copies an app, so that edits touch no tracked file, and installs the built package in the copy. */
export async function copyApp(app: URL | URL[]) {
  await mkdir(COPIES, { recursive: true });
  const root = await mkdtemp(join(COPIES, 'app-'));
  for (const folder of [app].flat()) await cp(folder, root, { recursive: true });
  for (const part of ['package.json', 'dist']) {
    await cp(join(ROOT, part), join(root, 'node_modules/strata-devtools', part), { recursive: true });
  }
  return {
    root,
    env: { ...NO_TELEMETRY, PATH: [join(REAL, 'node_modules/.bin'), process.env.PATH].join(delimiter) },
    /** Replaces a text in a file of the copy, as a save in an editor would. */
    async edit(file: string, from: string, to: string) {
      const text = await readFile(join(root, file), 'utf8');
      if (!text.includes(from)) throw new Error(`${file} does not hold "${from}".`);
      await writeFile(join(root, file), text.split(from).join(to));
    },
    remove: () => rm(root, { recursive: true, force: true, maxRetries: 5 }),
  };
}

/** Starts a tool's own dev server on a copy of an app, and waits until it listens. */
export async function startDevServer({ app, command, env, edits = [] }: DevServerOptions) {
  const copy = await copyApp(app);
  for (const edit of edits) await copy.edit(...edit);
  const port = await freePort();
  const child = start(command(String(port)), { cwd: copy.root, env: { ...copy.env, ...env } });
  const stop = async () => {
    await child.stop();
    await copy.remove();
  };
  let hasEnded = false;
  void child.ended.then(() => (hasEnded = true));
  try {
    await expect.poll(async () => hasEnded || isListening(port), { timeout: 120_000, intervals: [100] }).toBe(true);
    if (hasEnded) throw new Error('It ended.');
  } catch (cause) {
    await stop();
    throw new Error(`The dev server did not start:\n${child.output()}`, { cause });
  }
  return { ...copy, url: `http://127.0.0.1:${port}/`, output: child.output, stop };
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

async function isListening(port: number) {
  const socket = connect(port, '127.0.0.1');
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}
