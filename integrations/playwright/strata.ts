import { readFile } from 'node:fs/promises';
import type { Frame, FrameLocator, Locator, Page } from '@playwright/test';
import { parseFilter } from '../../core/filter/parse.ts';
import { historyLimitScript } from '../../core/history/limit-setting.ts';
import { viewName, withShownNames } from '../../core/history/names.ts';
import { rowOf } from '../../core/outline/outline.ts';
import { type Misfit, play } from '../../core/history/playback.ts';
import { ask } from '../../core/client/ask.ts';
import type { Client } from '../../core/client/client.ts';
import { unreadOverrides } from '../../core/client/overrides.ts';
import type { EarlierLoad } from '../../core/keeper/kept-loads.ts';
import type { Notice, Status } from '../../core/protocol/messages.ts';
import { AGENT_GLOBAL, type AgentGlobal } from '../../core/protocol/transport.ts';
import { publishEvent } from '../../core/query/published.ts';
import { contentsOf } from '../../core/recording/contents.ts';
import { loadRecording } from '../../core/recording/load.ts';
import { openRecording } from '../../core/recording/open.ts';
import { describeEvents, findEvents, type StrataEvent } from '../../core/query/events.ts';
import { askPlaces, type FoundPlace, publishPlace } from '../../core/query/find-value.ts';
import { noticesAt, usersNotices } from '../../core/query/notices.ts';
import { pathOf } from '../../core/query/find-view.ts';
import { findingsOf, publishFinding, type StrataFinding } from '../../core/query/findings/findings.ts';
import { findRenders, type ProfileEntry, profileOf } from '../../core/query/profile.ts';
import { treeAt } from '../../core/query/tree.ts';
import { type LoadHead, loadIndex, loadToReplay } from '../../core/recording/page-load.ts';
import type { RerunResult } from '../../core/rerun/result.ts';
import { PREVIEW_DEPTH, treeText } from '../../core/text/tree-text.ts';
import { revive } from '../../core/value/revive.ts';
import { addAgentToPage, runInEveryDocument } from './agent-script.ts';
import { PageSources } from './page-sources.ts';
import { replaceFile } from './replace-file.ts';
import { rerun, type RerunOptions } from './rerun/rerun.ts';
import { Session } from './session.ts';
import { registerViewSelector } from './view-selector.ts';
import { narrow, View, type ViewOptions } from './view.ts';

const DEFAULT_TIMEOUT = 10_000;

export interface AttachOptions {
  /** How long a call waits for its view, in milliseconds. 0 waits for ever. */
  timeout?: number;
  /** How many megabytes the history may take in each of the page's frames. Default: 64. */
  historyLimit?: number;
}

export interface SaveOptions {
  /** More names whose values are masked, besides passwords and credentials. */
  mask?: readonly (string | RegExp)[];
  /** More texts that are masked wherever they stand. */
  maskTexts?: readonly string[];
  /** False leaves the picture of the page out. */
  picture?: boolean;
  /** CSS selectors of elements to leave out of the picture. */
  leaveOut?: readonly string[];
  /** False leaves out the bodies of responses, and IndexedDB. The file can then be rerun only against live servers. */
  responses?: boolean;
}

export interface ReplayOptions {
  /** Defaults to where the history starts. */
  from?: number;
  /** Defaults to the last step. */
  to?: number;
  /** 1 is the recorded pace, and the default. `Infinity` does not wait between steps. */
  speed?: number;
}

type Changing = 'viewOf' | 'frame' | 'loads' | 'continueFromHere' | 'skip' | 'load' | 'rerun' | 'replay';

/** An earlier page load, at its last step. It can be read, and moved through its steps, but not changed. */
export type StrataLoad = Omit<Strata, Changing> & { readonly head: LoadHead };

/** Each handle's session, for the matchers and the fixture. Kept here so that it is not public API. */
export const SESSIONS = new WeakMap<object, Session>();
const pages = new WeakMap<Page, Promise<Strata>>();
const frames = new WeakMap<Frame, Strata>();

/** The app in one page or frame. Every call first waits for pending renders and effects. */
export class Strata {
  readonly #session: Session;
  readonly #sources: PageSources;

  /** @internal Use `attach()`. */
  constructor(frame: Frame, sources: PageSources, timeout: number, earlier?: EarlierLoad) {
    this.#session = new Session(frame, sources, timeout, earlier);
    this.#sources = sources;
    SESSIONS.set(this, this.#session);
    if (!earlier) frames.set(frame, this);
  }

  /** A view by the name that the tree shows. */
  view(name: string, options?: ViewOptions): View {
    return new View(this.#session, narrow([], name, options));
  }

  /** The innermost view that rendered the element, in whichever frame it stands. */
  async viewOf(locator: Locator): Promise<View> {
    const element = await locator.elementHandle();
    const find = (): Promise<{ id: number; framesUp: number }> => element!.evaluate(findViewInPage, AGENT_GLOBAL);
    let frame = (await element!.ownerFrame())!;
    for (let { framesUp } = await find(); framesUp > 0; framesUp--) frame = frame.parentFrame()!;
    const session = this.#inFrame(frame).#session;
    const query = await session.run(async (client) => {
      const { id } = await find();
      const { tree } = client;
      const view = tree.lineage(id).find((it) => it.kind === 'component') ?? rowOf(tree, id);
      if (!view) throw new Error(`No view rendered ${locator.toString()}.`);
      return [{ name: viewName(tree, view), path: pathOf(tree, view) }];
    });
    await element!.dispose();
    return new View(session, query);
  }

  /** The app in an iframe, which has a history of its own. */
  async frame(target: Frame | FrameLocator | Locator): Promise<Strata> {
    if ('childFrames' in target) return this.#inFrame(target);
    const locator = 'owner' in target ? target.owner() : target;
    const element = await locator.elementHandle();
    const frame = await element!.contentFrame();
    await element!.dispose();
    if (!frame) throw new Error(`${locator.toString()} is not an iframe.`);
    return this.#inFrame(frame);
  }

  /** A handle for each earlier page load of this frame, oldest first. */
  async loads(): Promise<StrataLoad[]> {
    const earlier = await this.#session.earlierLoads();
    // What is not in such a load will never come, so nothing is waited for.
    return earlier.map((it) => Object.assign(new Strata(this.#session.frame, this.#sources, 1, it), { head: it.head }));
  }

  /** The tree as indented text. With a filter, only the views that match. */
  async tree(filter = ''): Promise<string> {
    const parsed = parseFilter(filter);
    return treeText(await this.#session.ask((at) => treeAt(at, parsed), PREVIEW_DEPTH));
  }

  /** The whole history's events, oldest first, whichever step is shown. */
  async events(filter = ''): Promise<StrataEvent[]> {
    const parsed = parseFilter(filter);
    const events = await this.#session.ask((at) => describeEvents(at, findEvents(at, parsed)));
    return events.map((event) => publishEvent(event, revive));
  }

  /** Each place that held the text in the whole history, once and earliest first. */
  async find(text: string): Promise<FoundPlace[]> {
    return (await this.#session.run((client) => askPlaces(client, text))).map(publishPlace);
  }

  /** The likely mistakes of the whole history, gravest first. */
  async findings(): Promise<StrataFinding[]> {
    return this.#session.ask((at) => findingsOf(at).map(publishFinding));
  }

  /** What each component's renders cost over the whole history, costliest first. The filter chooses among renders. */
  async profile(filter = ''): Promise<ProfileEntry[]> {
    const parsed = parseFilter(filter);
    return this.#session.ask((at) => profileOf(at, findRenders(at, parsed)));
  }

  /** The step that the page shows. */
  step(): Promise<number> {
    return this.#session.run((client) => client.step);
  }

  status(): Promise<Status> {
    return this.#session.run(async (client) => {
      const notices = await ask(client, (at) => noticesAt(at, client.status.notices));
      const { status, tree } = client;
      return structuredClone({
        ...status,
        notices: [...notices, ...unreadOverrides(client), ...this.#session.presets.notices(tree)],
      });
    });
  }

  /** What could not be restored, which limits were hit, and faults in Strata itself. */
  async notices(): Promise<Notice[]> {
    return (await this.status()).notices;
  }

  /** Resolves when the page shows the step. */
  travel(step: number): Promise<void> {
    return this.#command((client) => {
      client.history.assertHas(step);
      return client.request({ type: 'travel', step });
    });
  }

  resume(): Promise<void> {
    return this.#command((client) => client.request({ type: 'resume' }));
  }

  /** Makes the step shown the present. Refuses if an outside store cannot follow, unless `force` is set. */
  continueFromHere({ force = false }: { force?: boolean } = {}): Promise<void> {
    return this.#command(async (client) => {
      const stuck = await client.request({ type: 'continue', force });
      if (stuck.length === 0 || force) return;
      const names = new Set(stuck.map((it) => withShownNames(client.tree, it)));
      throw new Error(`This state cannot go back: ${[...names].join(', ')}. To continue anyway, pass { force: true }.`);
    });
  }

  /** Shows the state recomputed without these `action` events. With none, shows what was recorded. */
  skip(...events: number[]): Promise<void> {
    return this.#command((client) => {
      const unknown = events.find((id) => client.history.event(id)?.kind !== 'action');
      if (unknown !== undefined)
        throw new Error(`There is no action with the id ${unknown}. See events('kind:action').`);
      return client.request({ type: 'skip', events });
    });
  }

  /** Writes all kept page loads as a `.strata` file, making its folder if need be. A failure leaves the old file. */
  async save(file: string, options: SaveOptions = {}): Promise<void> {
    await replaceFile(file, await this.#session.record(options));
  }

  /**
   * One of the file's page loads becomes this page's history, shown at its last step: by default the last at this page's
   * path, or else the last that had an app. A file that cannot be read changes nothing.
   */
  async load(file: string, { load }: { load?: number | undefined } = {}): Promise<void> {
    const recording = await openRecording(await readFile(file));
    const { history, pictures } =
      load === undefined
        ? loadToReplay(recording, this.#session.frame.url())
        : recording.loads[loadIndex(recording, load)]!;
    await this.#command((client) => loadRecording(client, contentsOf(history), pictures), false);
  }

  /** Opens the app anew and gives it the file's inputs and responses. Ends with the page live, at step `to`. */
  async rerun(file: string, options: RerunOptions = {}): Promise<RerunResult> {
    return rerun(this.#session, { recording: await openRecording(await readFile(file)), path: file }, options);
  }

  /** Shows each step in turn and stays at the last. Gives what could not be restored on the way. */
  async replay({ from, to, speed }: ReplayOptions = {}): Promise<Misfit[]> {
    // `play` runs outside the session's queue, so that a test can look at the page during playback.
    const client = await this.#session.run((it) => it);
    const misfits = await play(client, { from, to, speed });
    return ask(client, (at) => usersNotices(at, misfits));
  }

  async #command(send: (client: Client) => Promise<unknown>, needsHistory = true): Promise<void> {
    await this.#session.change(async (client) => {
      await send(client);
      await client.request({ type: 'settle' });
    }, needsHistory);
  }

  #inFrame(frame: Frame): Strata {
    return frames.get(frame) ?? new Strata(frame, this.#sources, this.#session.timeout);
  }
}

// Runs in the page. A portal's view belongs to the app of a frame further out.
function findViewInPage(node: Node, name: string): { id: number; framesUp: number } {
  for (
    let at: Window | undefined = window, framesUp = 0;
    at;
    at = at.frameElement ? at.parent : undefined, framesUp++
  ) {
    const id = (Reflect.get(at, name) as AgentGlobal | undefined)?.viewAt(node);
    if (id) return { id, framesUp };
  }
  return { id: 0, framesUp: 0 };
}

async function createHandle(page: Page): Promise<Strata> {
  const strata = new Strata(page.mainFrame(), new PageSources(page), DEFAULT_TIMEOUT);
  await Promise.all([addAgentToPage(page), registerViewSelector()]);
  // A popup, or a page with an agent of its own, has loaded scripts before we listened for responses. They are read
  // now, since a Playwright route turns the browser's cache off, and after an edit they would be lost.
  const session = SESSIONS.get(strata)!;
  if (page.url() !== 'about:blank')
    await session.attempt(() => session.client.names.resolver.readAhead()).catch(() => {});
  return strata;
}

/** Call it before `page.goto`, or on a popup of a page that is attached. A page has one handle, however often asked. */
export async function attach(page: Page, { timeout, historyLimit }: AttachOptions = {}): Promise<Strata> {
  const setLimit = historyLimitScript(historyLimit);
  if (!pages.has(page)) pages.set(page, createHandle(page));
  const strata = await pages.get(page)!;
  if (setLimit) await runInEveryDocument(page, setLimit);
  if (timeout !== undefined) SESSIONS.get(strata)!.timeout = timeout;
  return strata;
}
