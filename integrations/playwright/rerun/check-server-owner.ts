import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { readdir, readFile, readlink, realpath } from 'node:fs/promises';
import { dirname, join, sep } from 'node:path';
import { promisify } from 'node:util';
import { test } from '@playwright/test';
import { RerunError } from '../../../core/rerun/plan.ts';

// A file names a port and a path on this machine, and on a colleague's machine something else may be listening there.

interface Listener {
  readonly pid: number;
  readonly folder: string;
}

const LISTENING = '0A';
const orEmpty = (): string => '';

/** Undefined if the port is free. Empty if it is not known who holds it, as with another user's process. */
async function listenersOnLinux(port: number): Promise<Listener[] | undefined> {
  const tables = await Promise.all(['tcp', 'tcp6'].map((it) => readFile(`/proc/net/${it}`, 'utf8').catch(orEmpty)));
  const sockets = tables
    .flatMap((table) => table.split('\n').map((row) => row.trim().split(/\s+/)))
    .filter(([, address = '', , state]) => state === LISTENING && parseInt(address.split(':')[1]!, 16) === port)
    .map((row) => `socket:[${row[9]}]`);
  if (sockets.length === 0) return undefined;
  const listeners: Listener[] = [];
  for (const pid of (await readdir('/proc')).filter(Number)) {
    const open = await readdir(`/proc/${pid}/fd`).catch(() => []);
    const targets = await Promise.all(open.map((it) => readlink(`/proc/${pid}/fd/${it}`).catch(orEmpty)));
    if (targets.some((it) => sockets.includes(it)))
      listeners.push({ pid: Number(pid), folder: await readlink(`/proc/${pid}/cwd`).catch(orEmpty) });
  }
  return listeners;
}

async function listenersByLsof(port: number): Promise<Listener[]> {
  const lsof = (...args: string[]): Promise<string> =>
    promisify(execFile)('lsof', args).then(({ stdout }) => stdout, orEmpty);
  const pids = (await lsof('-t', `-iTCP:${port}`, '-sTCP:LISTEN')).split('\n').filter(Boolean);
  const folderOf = async (pid: string): Promise<string> =>
    /^n(.*)/m.exec(await lsof('-a', '-p', pid, '-d', 'cwd', '-Fn'))?.[1] ?? '';
  return Promise.all(pids.map(async (pid) => ({ pid: Number(pid), folder: await folderOf(pid) })));
}

/** The repository around the working folder, or else that folder. */
async function projectFolder(): Promise<string> {
  const here = await realpath('.');
  for (let at = here; at !== dirname(at); at = dirname(at)) if (existsSync(join(at, '.git'))) return at;
  return here;
}

/** The project's API or database may have got the port. */
async function servesPages(origin: string): Promise<boolean> {
  const response = await fetch(origin, { redirect: 'manual', headers: { accept: 'text/html' } }).catch(() => undefined);
  await response?.body?.cancel();
  return !!response && (response.headers.has('location') || /html/.test(response.headers.get('content-type') ?? ''));
}

/** The address comes from the file alone, and is not known to be this project's dev server. */
export class UnknownServerError extends RerunError {
  constructor(url: string) {
    super(
      `The recording was made at ${url}, and what listens there is not known to be this project's dev server. ` +
        'Give the address to rerun it at (url, or --url).',
    );
  }
}

/** The addresses in the configuration of the test that is running, if any is. */
function configuredAddresses(): (string | undefined)[] {
  try {
    const { project, config } = test.info();
    return [project.use.baseURL, config.webServer?.url];
  } catch {
    return [];
  }
}

/**
 * Passes where the page is or the tests are configured to go, and for a server of pages started from this project. A
 * program that names a file cannot be asked, and its server may run in a container: with `isNamedInCode`, and no address
 * configured, any server of pages will do.
 */
export async function checkProjectServer(url: string, pageUrl: string, isNamedInCode = false): Promise<void> {
  const configured = configuredAddresses();
  const known = [pageUrl, ...configured];
  const { origin, port, protocol } = new URL(url);
  if (known.some((it) => it !== undefined && URL.canParse(it) && new URL(it).origin === origin)) return;
  const number = Number(port || (protocol === 'https:' ? 443 : 80));
  const listeners = await (process.platform === 'linux' ? listenersOnLinux(number) : listenersByLsof(number));
  if (!listeners)
    throw new RerunError(
      `Cannot open ${url} (nothing listens there). Start the app's dev server, or give its address (url, or --url).`,
    );
  const project = await projectFolder();
  const isOurs = ({ pid, folder }: Listener): boolean =>
    pid === process.pid || pid === process.ppid || `${folder}${sep}`.startsWith(`${project}${sep}`);
  const isKnown = listeners.some(isOurs) || (isNamedInCode && !configured.some(Boolean));
  // Node trusts no dev server's own certificate.
  if (!isKnown || (protocol === 'http:' && !(await servesPages(origin)))) throw new UnknownServerError(url);
}
