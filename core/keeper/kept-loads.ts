import * as v from 'valibot';
import type { Client } from '../client/client.ts';
import { History } from '../history/history.ts';
import type { Picture } from '../picture/format.ts';
import { type Arrival, RESULTS } from '../protocol/messages.ts';
import type { LoadHead, PageLoad } from '../recording/page-load.ts';
import { joinSecrets, type Secrets } from '../secrets/mask.ts';
import { counted } from '../text/numbers.ts';
import { type Downloader, finishPictures, nameLoad } from './files.ts';
import { type Before, hadLoadBefore, headsOf } from './heads.ts';
import { type Answer, KEEPER_LIMITS, type KeptLoad, type Question } from './keeper.ts';
import { type ReadLoad, readLoad } from './read-load.ts';

/** The way to the keeper of one tab. */
export interface KeeperLink {
  /** Rejects with the reason why there is no keeper. */
  ask(question: Question): Promise<Answer>;
  /** Why the keeper would not know of a load, such as `DevTools was closed`. */
  readonly whyUnseen: string;
}

/** A load that the tab has left. It is not masked. */
export interface EarlierLoad extends PageLoad {
  readonly secrets: Secrets | undefined;
  /** Fills in the history's names and lines. */
  name(): Promise<void>;
  /** `pictures`, with their files. */
  wholePictures(): Promise<Picture[]>;
}

export interface LoadsSoFar {
  /** Oldest first. */
  readonly earlier: readonly EarlierLoad[];
  /** Of the load that is in the frame now. */
  readonly head: LoadHead | undefined;
  /** The page came back from the back-forward cache, and its steps up to this one are in an earlier load. */
  readonly resumedAt: number | undefined;
  /** Those of the loads that are no longer kept. */
  readonly secrets: Secrets | undefined;
}

export const NO_LOADS: LoadsSoFar = { earlier: [], head: undefined, resumedAt: undefined, secrets: undefined };

/** Undefined if no agent answers. */
export function arrivalOf(client: Client): Promise<Arrival | undefined> {
  return client.request({ type: 'arrival' }).catch(() => undefined);
}

interface Known extends Pick<EarlierLoad, 'name' | 'wholePictures'> {
  readonly version: number;
  readonly read: ReadLoad;
  /** Stands for the page in between, if there was one. */
  readonly emptyHistory: History;
}

/** Reads the earlier loads of a tab's frames from a keeper, each once. */
export class KeptLoads {
  readonly #link: KeeperLink;
  readonly #download: Downloader;
  #known = new Map<string, Known>();
  #turn = Promise.resolve(NO_LOADS);

  constructor(link: KeeperLink, download: Downloader) {
    this.#link = link;
    this.#download = download;
  }

  /** The loads before `current`. With no agent in the page, all loads of `frame`. It never rejects. */
  read(current: Arrival | undefined, { frame = current?.frame ?? '', forget = false } = {}): Promise<LoadsSoFar> {
    return (this.#turn = this.#turn.then(async (): Promise<LoadsSoFar> => {
      const has = Object.fromEntries(Array.from(this.#known, ([id, { version }]) => [id, version]));
      try {
        return await this.#assemble(await this.#link.ask({ frame, current: current?.id, has, forget }), current);
      } catch (error) {
        if (!current) return NO_LOADS;
        const missing = hadLoadBefore(current) && !forget ? [notKept((error as Error).message)] : [];
        return { ...NO_LOADS, head: withMissing(headsOf(current, undefined, undefined).head, missing) };
      }
    }));
  }

  async #assemble({ loads, dropped, wasCleared, secrets }: Answer, current: Arrival | undefined): Promise<LoadsSoFar> {
    const known = new Map<string, Known>();
    const earlier: EarlierLoad[] = [];
    let before: (Before & Pick<Known, 'emptyHistory'>) | undefined;
    let lost = dropped > 0 ? [droppedText(dropped)] : [];
    const headFor = (arrival: Arrival, kept: KeptLoad | undefined, missing: readonly string[] = []): LoadHead => {
      const { between, head } = headsOf(arrival, kept?.route, before);
      if (between) earlier.push(unseenLoad(between, before!.emptyHistory));
      if (!before && lost.length === 0 && !wasCleared && hadLoadBefore(arrival)) lost = [notKept(this.#link.whyUnseen)];
      return withMissing(head, [...lost.splice(0), ...missing]);
    };

    const own = loads.findIndex(({ id }) => id === current?.id);
    for (const kept of own < 0 ? loads : loads.slice(0, own)) {
      const load = await this.#decode(kept).catch(() => undefined);
      if (!load) {
        lost.push('A page load before this one was gone before it had sent anything that can be read.');
        before = undefined;
        continue;
      }
      known.set(kept.id, load);
      const { about, history, tape, pictures, missing } = load.read;
      const head = headFor(about.arrival, kept, missing);
      const { url, frameworks, notices } = about;
      const { name, wholePictures } = load;
      const recorded = { history, tape, pictures: pictures.map((it) => it.picture), secrets: load.read.secrets };
      earlier.push({ head, url, frameworks, notices, ...recorded, name, wholePictures });
      before = { about, history, emptyHistory: load.emptyHistory };
    }
    this.#known = known;
    const head = current && headFor(current, loads[own]);
    const isResumed = [...known.values()].some(({ read }) => read.about.arrival.document === current?.document);
    return { earlier, head, resumedAt: isResumed ? current?.resumedAt : undefined, secrets: secretsIn(secrets) };
  }

  async #decode({ id, version, contents }: KeptLoad): Promise<Known | undefined> {
    if (!contents) return this.#known.get(id);
    const read = await readLoad(contents);
    return {
      version,
      read,
      emptyHistory: new History(),
      name: this.#downloading((download) => nameLoad(read, download)),
      wholePictures: this.#downloading((download) => finishPictures(read, download)),
    };
  }

  /** Does the work once, unless there was nobody to download for it: the tab's next page may. */
  #downloading<T>(work: (download: Downloader) => Promise<T>): () => Promise<T> {
    let result: Promise<T> | undefined;
    const download: Downloader = (url, isFresh) =>
      this.#download(url, isFresh).catch((error: unknown) => {
        result = undefined;
        throw error;
      });
    return () => (result ??= work(download));
  }
}

function notKept(why: string): string {
  return `What the tab did before this page load was not kept: ${why}.`;
}

function droppedText(count: number): string {
  const { loadsPerFrame, megabytes } = KEEPER_LIMITS;
  return `${counted(count, 'earlier page load')} went for the keeper's limits of ${loadsPerFrame} loads and ${megabytes} MB.`;
}

function withMissing(head: LoadHead, missing: readonly string[]): LoadHead {
  return missing.length > 0 ? { ...head, missing: [...missing] } : head;
}

function unseenLoad(head: LoadHead, history: History): EarlierLoad {
  return {
    head: withMissing(head, ['Nothing was kept of this page: Strata did not run in it.']),
    url: head.url,
    frameworks: [],
    notices: [],
    history,
    tape: 'Strata did not run in the page',
    secrets: undefined,
    name: () => Promise.resolve(),
    wholePictures: () => Promise.resolve([]),
  };
}

function secretsIn(texts: readonly string[]): Secrets | undefined {
  const parsed = texts.map((text): unknown => JSON.parse(text)).filter((it) => v.is(RESULTS.secrets, it));
  return parsed.reduce<Secrets | undefined>((all, it) => joinSecrets(it, all), undefined);
}
