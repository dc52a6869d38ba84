import { type Asset, COMMENT, type Picture } from '../../core/picture/format.ts';
import { leaveOut } from '../../core/picture/leave-out.ts';
import { everBelow, rewritePicture } from '../../core/picture/rewrite.ts';
import { MASK } from '../../core/value/mask.ts';
import type { Target } from '../journal/tracks.ts';
import { isElement } from '../page/nodes.ts';
import { isSecretField } from '../page/secret-fields.ts';
import type { Recorder } from '../recorder/recorder.ts';
import type { Travel } from '../commands/travel.ts';
import { type Copy, copyNodes, type Since } from './copy-nodes.ts';
import { startDownloads } from './download.ts';
import { gatherAssets } from './gather-assets.ts';
import { loadedFiles } from '../journal/kept-sources.ts';
import { checkSelector, privateElements } from './private-elements.ts';
import { completeSheets } from './sheet-texts.ts';
import { sizeOf, standInFor } from '../journal/stills.ts';

const MEDIA_FEATURES = {
  hover: ['hover', 'none'],
  'any-hover': ['hover', 'none'],
  pointer: ['fine', 'coarse', 'none'],
  'any-pointer': ['fine', 'coarse', 'none'],
  'prefers-reduced-motion': ['reduce', 'no-preference'],
  'prefers-contrast': ['more', 'less', 'no-preference'],
  scripting: ['enabled'],
};
const nativeMatchMedia = matchMedia.bind(window);

/** The page at each step that the journal or a loaded file holds. It changes nothing, and reads only what the page has loaded. */
export async function takePictures(recorder: Recorder, travel: Travel, selectors: string[]): Promise<Picture[]> {
  selectors.forEach(checkSelector);
  recorder.page.canvases.keepAll();
  await recorder.page.canvases.images.untilCompressed();
  const loaded = travel.loadedPictures
    .map((it) => ({
      ...it,
      first: Math.max(it.first, recorder.step.history.first),
      last: Math.min(it.last, travel.loadedUpTo),
    }))
    .filter(({ first, last }) => first <= last)
    .map((it) => withoutPrivate(it, selectors));
  return [...loaded, ...(await takeOwn(recorder, travel, selectors))];
}

/** Pictures of another page load, without the elements that match the selectors. */
export function withoutElements(pictures: readonly Picture[], selectors: string[]): Picture[] {
  selectors.forEach(checkSelector);
  return pictures.map((it) => withoutPrivate(it, selectors));
}

function withoutPrivate(picture: Picture, selectors: string[], originals: Target[] = []): Picture {
  const size = (it: unknown): [number, number] | undefined => (isElement(it) ? sizeOf(it) : undefined);
  return leaveOut(picture, new Map([...privateElements(picture, selectors)].map((it) => [it, size(originals[it])])));
}

async function takeOwn(recorder: Recorder, travel: Travel, selectors: string[]): Promise<Picture[]> {
  const copy = copyPicture(recorder, travel, selectors);
  if (!copy) return [];
  const { picture, originals, loaded } = copy;
  const download = startDownloads();
  return [await gatherAssets(await completeSheets(picture, originals, download), originals, loaded, download)];
}

/** A picture that still names its files by their addresses. */
export interface CopiedPicture {
  readonly picture: Picture;
  readonly originals: Target[];
  readonly loaded: Set<string>;
}

/** All that is read from the page itself. It is done in one task, which may be the page's last. */
export function copyPicture(
  recorder: Recorder,
  travel: Travel,
  selectors: string[],
  since?: Since,
): CopiedPicture | undefined {
  const { page } = recorder;
  const { history } = recorder.step;
  const first = Math.max(page.journal.first, history.first, since?.first ?? 0);
  if (!page.started || first > history.last) return undefined;

  travel.page.visitPresent();
  page.readAll(false);
  const copy = copyNodes(page, since);
  const { nodes, changes, originals } = copy;
  const takenAt = new Date().toISOString();
  const views = viewsIn(recorder, copy, first);
  const whole = { first, last: history.last, takenAt, root: 0, nodes, changes, views, assets: [], media: mediaNow() };
  const shown = withoutSecrets(withoutPrivate(whole, selectors, originals), originals);
  const assets: Asset[] = [];
  const withStills = shown.nodes.map((node, index) => ({
    ...node,
    standIn: standInFor(node, originals[index], (asset) => assets.push(asset) - 1),
  }));
  return { picture: { ...shown, nodes: withStills, assets }, originals, loaded: loadedFiles(page.scopes.documents()) };
}

function viewsIn({ views, step }: Recorder, { indexes }: Copy, first: number): Picture['views'] {
  const nodes = step.budget.formerNodes(first);
  for (const view of views.all.list())
    nodes.set(view.id, [...(nodes.get(view.id) ?? []), ...view.adapter.nodesOf(view)]);
  return [...nodes]
    .map(([id, own]): [number, ...number[]] => [id, ...own.flatMap((node) => indexes.get(node) ?? [])])
    .filter((it) => it.length > 1);
}

/** Scripts, comments and hidden fields draw nothing, and are where pages keep their tokens. */
function withoutSecrets(picture: Picture, originals: Target[]): Picture {
  const isUnseen = (name: string): boolean => /^(script|noscript|template|base)$/.test(name);
  const holders = picture.nodes.flatMap(({ name }, index) => (isUnseen(name) ? index : []));
  const inside = everBelow(picture, holders);
  // Secret fields are masked whole, at every step: a search for the secret could never find one digit of a code.
  const fields = new Set(originals.flatMap((it, index) => (isSecretField(it) ? index : [])));
  const inFields = everBelow(picture, fields);
  return rewritePicture(picture, {
    value(value, field, { name, values }, index) {
      if (inside.has(index) || isUnseen(name) || name === COMMENT) return null;
      if (name === 'meta') return values?.['@name'] === 'color-scheme' ? value : null;
      if (/^@(on|nonce$|srcdoc$)/.test(field)) return typeof value === 'string' ? '' : value;
      if (inFields.has(index)) return value && MASK;
      if (field !== 'value' && field !== '@value') return value;
      return values?.['@type'] === 'hidden' ? null : fields.has(index) ? value && MASK : value;
    },
  });
}

function mediaNow(): Picture['media'] {
  const found = Object.entries(MEDIA_FEATURES).flatMap(([feature, choices]) => {
    const value = choices.find((it) => nativeMatchMedia(`(${feature}: ${it})`).matches);
    return value ? [[feature, value]] : [];
  });
  return Object.fromEntries(found);
}
