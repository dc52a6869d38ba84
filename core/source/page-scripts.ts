import { evaluatedIn } from './evaluated.ts';
import { ownerOf } from './ownership.ts';
import { scriptHash } from './script-hash.ts';
import type { SourceReader } from './script-reader.ts';
import { Script } from './script.ts';
import { SourceFile } from './source-file.ts';
import type { Frame } from './stack.ts';

interface Loaded {
  readonly script: Script;
  /** The modules that it hands to `eval`. */
  readonly held: readonly Script[];
}

/** All the code that one page load has run, with each version of a module that hot edits have replaced. */
export class PageScripts {
  readonly #reader: SourceReader;
  readonly #loaded = new Map<string, Promise<Loaded | undefined>>();
  readonly #hashes = new Map<Script, Promise<string | undefined>>();

  constructor(reader: SourceReader) {
    this.#reader = reader;
  }

  async at(url: string): Promise<Script | undefined> {
    return (await this.#load(url))?.script;
  }

  /** The code in these scripts, oldest first. */
  async within(urls: readonly string[]): Promise<Script[]> {
    const loaded = await Promise.all(urls.map((url) => this.#load(url)));
    return loaded.flatMap((it) => (it ? [it.script, ...it.held] : []));
  }

  /** The script that a frame ran in. Several, if it is one of a module's versions and the stack does not say which. */
  async ofFrame({ url, hash }: Frame, listed: readonly string[]): Promise<Script[]> {
    const script = hash === undefined ? await this.at(url) : undefined;
    if (script) return [script];
    const all = await this.within(listed.filter((it) => ownerOf(it) === 'app'));
    const versions = all.filter((it) => it.served.url === url);
    if (hash === undefined) return versions;
    const hashes = await Promise.all(versions.map((it) => cached(this.#hashes, it, () => scriptHash(it.served.text))));
    return versions.filter((_, i) => hashes[i] === undefined || hashes[i] === hash);
  }

  #load(url: string): Promise<Loaded | undefined> {
    return cached(this.#loaded, url, async () => {
      const text = await this.#reader.read(url);
      if (text === null) return undefined;
      const held = evaluatedIn(text).map((it) => new Script(new SourceFile(it.url, it.text), this.#reader, 'module'));
      return { script: new Script(new SourceFile(url, text), this.#reader, held.length > 0 ? 'holder' : 'file'), held };
    });
  }
}

/** A failure, such as a lost connection, is forgotten so that the next call tries again. */
export function cached<K, T>(cache: Map<K, Promise<T>>, key: K, compute: () => Promise<T>): Promise<T> {
  let result = cache.get(key);
  if (!result) {
    cache.set(key, (result = compute()));
    result.catch(() => cache.delete(key));
  }
  return result;
}
