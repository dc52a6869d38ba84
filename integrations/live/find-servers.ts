import { readdir, readFile, realpath } from 'node:fs/promises';
import { dirname, join, sep } from 'node:path';
import * as v from 'valibot';
import { isLoopbackName } from '../keeper/protocol.ts';
import { type KeeperNote, NOTES } from '../keeper/token-file.ts';

/** Reaches a monorepo's `packages/shop/web` from its top. */
const LEVELS_BELOW = 3;

const NoteSchema = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({
    url: v.pipe(
      v.string(),
      v.check((it) => URL.canParse(it) && isLoopbackName(new URL(it).hostname)),
    ),
    token: v.string(),
    pid: v.pipe(v.number(), v.minValue(1)),
    root: v.string(),
  }),
);

function isRunning(pid: number): boolean {
  try {
    // Signal 0 only asks.
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

async function notesOf(project: string): Promise<KeeperNote[]> {
  const folder = join(project, NOTES);
  const names = (await readdir(folder).catch(() => [])).filter((it) => /^keeper-\d+\.json$/.test(it));
  const notes: KeeperNote[] = [];
  for (const name of names) {
    const { success, output } = v.safeParse(NoteSchema, await readFile(join(folder, name), 'utf8').catch(() => ''));
    if (success && isRunning(output.pid))
      notes.push({ ...output, root: await realpath(output.root).catch(() => output.root) });
  }
  return notes;
}

async function foldersBelow(folder: string, levels: number): Promise<string[]> {
  const entries = levels > 0 ? await readdir(folder, { withFileTypes: true }).catch(() => []) : [];
  const folders = entries
    .filter((it) => it.isDirectory() && !/^(\.|node_modules$)/.test(it.name))
    .map(({ name }) => join(folder, name));
  return [...folders, ...(await Promise.all(folders.map((it) => foldersBelow(it, levels - 1)))).flat()];
}

function foldersAround(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...foldersAround(dirname(folder))];
}

/** The running dev servers of the app that `folder` is in, or of the apps inside it. Failing that, of its neighbours. */
export async function findServers(folder: string): Promise<KeeperNote[]> {
  const here = await realpath(folder);
  const projects = [...foldersAround(here), ...(await foldersBelow(here, LEVELS_BELOW))];
  const found = (await Promise.all(projects.map(notesOf))).flat();
  // Linked `node_modules` folders show one note twice.
  const notes = [...new Map(found.map((it) => [it.url, it])).values()];
  const holds = (outer: string, inner: string): boolean => (inner + sep).startsWith(join(outer, sep));
  const own = notes.filter(({ root }) => holds(root, here) || holds(here, root));
  return own.length > 0 ? own : notes;
}
