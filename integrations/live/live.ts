import { setTimeout as pause } from 'node:timers/promises';
import { openRecording } from '../../core/recording/open.ts';
import { writeRecording } from '../../core/recording/write.ts';
import { counted } from '../../core/text/numbers.ts';
import { AdviceError } from '../../core/tools/answer.ts';
import { lastInputText } from '../../core/tools/status.ts';
import type { Source } from '../cli/source.ts';
import { DevServer } from './dev-server.ts';
import { findServers } from './find-servers.ts';
import { glanceAt, type Tab, TabReader } from './read-tab.ts';

/** A tab that is reloading has no page for a moment. */
const WAITS_MS = [100, 200, 400, 800];
const MAX_CLOSED_LISTED = 3;
const MAX_LISTED = 12;
/** A tab goes by the start of its key. The whole key would let anyone on this machine read it. */
const ID_LENGTH = 4;

const idOf = ({ key }: Tab): string => key.slice(0, ID_LENGTH);

async function tabLines(tabs: readonly Tab[]): Promise<string[]> {
  const line = async (tab: Tab): Promise<string> => {
    const load = await glanceAt(tab);
    const parts = [load?.url, tab.frame && '(a frame)', !tab.isOpen && '(closed)', load && lastInputText(load.history)];
    return [`tab ${idOf(tab)}`, ...parts].filter(Boolean).join('  ');
  };
  return Promise.all(tabs.slice(-MAX_LISTED).map(line));
}

async function tabsOf(servers: readonly DevServer[]): Promise<{ running: DevServer[]; tabs: Tab[] }> {
  const answers = await Promise.all(servers.map((it) => it.tabs().catch(() => undefined)));
  return {
    running: servers.filter((_, i) => answers[i]),
    tabs: servers.flatMap((server, i) => answers[i]?.map((it) => ({ ...it, server })) ?? []),
  };
}

async function chooseTab(folder: string, id: string | undefined): Promise<Tab> {
  const servers = (await findServers(folder)).map((note) => new DevServer(note));
  let { running, tabs } = await tabsOf(servers);
  if (running.length === 0) {
    throw new AdviceError(
      `No tab can be asked: no dev server with Strata is running in ${folder}. Start it, with strata() among ` +
        "Vite's plugins or withStrata() around Next.js's configuration, and open the app in a browser. Or name a recording.",
    );
  }
  const isMeant = (tab: Tab): boolean => (id === undefined ? tab.isOpen : idOf(tab) === id);
  for (const wait of WAITS_MS) {
    if (tabs.some(isMeant)) break;
    await pause(wait);
    ({ running, tabs } = await tabsOf(servers));
  }
  const meant = tabs.filter(isMeant);
  if (meant.length === 1) return meant[0]!;
  const choose = 'Ask again with the id of one as tab (--tab), or close the others.';
  if (meant.length > 1)
    throw new AdviceError(`${counted(meant.length, 'tab')} are open. ${choose}`, await tabLines(meant));
  const closed = tabs.filter((it) => !it.isOpen).slice(-MAX_CLOSED_LISTED);
  const listed = await tabLines([...closed, ...tabs.filter((it) => it.isOpen)]);
  if (id !== undefined)
    throw new AdviceError(`There is no tab ${id}.${listed.length > 0 ? ' These are the tabs:' : ''}`, listed);
  throw new AdviceError(
    `No tab is open. Open ${running.map((it) => it.origin).join(' or ')} in a browser, do what shows the problem, and ask again.` +
      (listed.length > 0 ? ' To read a tab that has closed, give its id as tab (--tab).' : ''),
    listed,
  );
}

/** The developer's tabs, as the dev servers of the project in `folder` know them. */
export class Live {
  readonly #folder: string;
  readonly #reader = new TabReader();

  constructor(folder: string) {
    this.#folder = folder;
  }

  /** The tab as the file that saving it would give, and so masked as that is. Nothing is written to disk. */
  async read(id: string | undefined): Promise<Source> {
    const tab = await chooseTab(this.#folder, id);
    const { loads, hasAnswered } = await this.#reader.read(tab);
    if (loads.length === 0) throw new AdviceError('The tab does not answer, and nothing was kept of it. Reload it.');
    const bytes = await writeRecording(loads, { mask: tab.mask });
    const recording = await openRecording(bytes);
    const state = tab.isOpen ? 'does not answer: it may be paused in the debugger, asleep or reloading' : 'has closed';
    return {
      bytes,
      recording,
      mask: tab.mask,
      remark: hasAnswered ? undefined : `The tab ${state}. This is what the dev server had kept of it.`,
      origin: tab.server.serves(recording.url) ? new URL(recording.url).origin : undefined,
    };
  }
}
