import { assetName, readdressCss } from '../picture/addresses.ts';
import { assetOf, decodeDataAddress, MAX_ASSET_BYTES, MAX_ASSETS_BYTES, NOWHERE } from '../picture/assets.ts';
import { standAlone } from '../picture/css-text.ts';
import type { Asset, Picture } from '../picture/format.ts';
import type { ResultOf } from '../protocol/messages.ts';
import { contentsOf, referencesOf } from '../recording/contents.ts';
import { SourceResolver } from '../source/resolver.ts';
import { scriptHash } from '../source/script-hash.ts';
import { type Download, ScriptReader } from '../source/script-reader.ts';
import { bytesOf } from '../tape/bodies.ts';
import type { ReadLoad, UnfinishedPicture } from './read-load.ts';

export type Downloaded = ResultOf<'download'>;

/** Gets a file for a page that is gone. Without `isFresh` the cached copy is wanted. Rejects if nobody can be asked. */
export type Downloader = (url: string, isFresh?: boolean) => Promise<Downloaded>;

function scriptIn(file: Downloaded): Download | null {
  return file && { text: file.body.data, header: (name) => (name === 'sourcemap' ? file.sourceMap : undefined) };
}

/** Fills in the names and lines of a kept history. A script that has been edited since gives none. */
export async function nameLoad({ history, scripts }: ReadLoad, download: Downloader): Promise<void> {
  const byAddress = new Map(scripts.map((it) => [it.url, it]));
  const addresses = [...byAddress.keys()];
  const reader = new ScriptReader({
    scripts: () => addresses,
    async ran(url) {
      const script = byAddress.get(url);
      if (!script) return null;
      const { text, size, hash } = script;
      if (text !== undefined) return { text };
      const file = await download(url);
      if (!file) return null;
      const isEdited = hash
        ? hash !== ((await scriptHash(file.body.data)) ?? hash)
        : size && size !== bytesOf(file.body).length;
      return isEdited ? { text: '' } : scriptIn(file);
    },
    current: async (url) => scriptIn(await download(url, true)),
  });
  const { checkpoint, steps } = contentsOf(history);
  await new SourceResolver(reader).resolve(referencesOf([checkpoint, ...steps]).sites);
}

/** The load's pictures, with their images, fonts and imported sheets. What cannot be had stays empty. */
export function finishPictures({ pictures }: ReadLoad, download: Downloader): Promise<Picture[]> {
  const started = new Map<string, Promise<Downloaded>>();
  const once = (address: string): Promise<Downloaded> => {
    if (!started.has(address)) {
      // An answer that has turned into a sign-in page or an error is no part of the picture, and may hold anything.
      const asked = download(address).then((it) => (it && !/html|json/.test(it.type) ? it : null));
      started.set(
        address,
        asked.catch(() => null),
      );
    }
    return started.get(address)!;
  };
  return Promise.all(pictures.map((it) => finishPicture(it, once)));
}

async function finishPicture(unfinished: UnfinishedPicture, download: Downloader): Promise<Picture> {
  const { picture, imports, loaded } = unfinished;
  const [nodes, assets] = [[...picture.nodes], [...picture.assets]];
  const indexes = new Map(unfinished.assets.filter(([index]) => assets[index]).map(([index, it]) => [it, index]));
  const nameOf = (address: string): string => {
    if (!address.startsWith('data:') && !loaded.includes(address)) return NOWHERE;
    if (!indexes.has(address)) indexes.set(address, assets.push({ type: '' }) - 1);
    return assetName(indexes.get(address)!);
  };
  for (const { sheet, at, rule, base } of imports) {
    const text = readdressCss(await standAlone(rule, base, async (it) => (await download(it))?.body.data), nameOf);
    const node = nodes[sheet];
    if (node && text)
      nodes[sheet] = { ...node, rules: at === undefined ? [text] : node.rules?.map((it, i) => (i === at ? text : it)) };
  }

  let room = MAX_ASSETS_BYTES;
  const read = async (address: string): Promise<Asset | undefined> => {
    const file = address.startsWith('data:') ? undefined : await download(address);
    const found = file ? { type: file.type, bytes: bytesOf(file.body) } : decodeDataAddress(address);
    if (!found || found.bytes.length > Math.min(MAX_ASSET_BYTES, room)) return undefined;
    room -= found.bytes.length;
    return assetOf(found.type, found.bytes);
  };
  await Promise.all(
    Array.from(indexes, async ([address, index]) => (assets[index] = (await read(address)) ?? assets[index]!)),
  );
  return { ...picture, nodes, assets };
}
