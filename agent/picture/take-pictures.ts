import { type Asset, COMMENT, type Picture } from '../../core/picture/format.ts';
import { leaveOut } from '../../core/picture/leave-out.ts';
import { everBelow, rewritePicture } from '../../core/picture/rewrite.ts';
import { MASK } from '../../core/recording/credentials.ts';
import type { Target } from '../journal/tracks.ts';
import { isElement } from '../page/nodes.ts';
import { isSecretField } from '../side-effects/secret-fields.ts';
import type { Recorder } from '../recorder/recorder.ts';
import type { Travel } from '../travel/travel.ts';
import { type Copy, copyNodes } from './copy-nodes.ts';
import { startDownloads } from './download.ts';
import { gatherAssets } from './gather-assets.ts';
import { loadedFiles } from './kept-sources.ts';
import { checkSelector, privateElements } from './private-elements.ts';
import { completeSheets } from './sheet-texts.ts';
import { sizeOf, standInFor } from './stills.ts';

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

function withoutPrivate(picture: Picture, selectors: string[], originals: Target[] = []): Picture {
  const size = (it: unknown): [number, number] | undefined => (isElement(it) ? sizeOf(it) : undefined);
  return leaveOut(picture, new Map([...privateElements(picture, selectors)].map((it) => [it, size(originals[it])])));
}

async function takeOwn(recorder: Recorder, travel: Travel, selectors: string[]): Promise<Picture[]> {
  const { page } = recorder;
  const { history } = recorder.step;
  const first = Math.max(page.journal.first, history.first);
  if (!page.started || first > history.last) return [];

  // Up to the first `await` the page is the present, and stands still.
  travel.page.visitPresent();
  page.readAll(false);
  const copy = copyNodes(page);
  const { nodes, changes, originals } = copy;
  const takenAt = new Date().toISOString();
  const views = viewsIn(recorder, copy);
  const whole = { first, last: history.last, takenAt, root: 0, nodes, changes, views, assets: [], media: mediaNow() };
  const shown = withoutSecrets(withoutPrivate(whole, selectors, originals), originals);
  const assets: Asset[] = [];
  const withStills = shown.nodes.map((node, index) => ({
    ...node,
    standIn: standInFor(node, originals[index], (asset) => assets.push(asset) - 1),
  }));
  const loaded = loadedFiles(page.scopes.documents());

  const download = startDownloads();
  const styled = await completeSheets({ ...shown, nodes: withStills, assets }, originals, download);
  return [await gatherAssets(styled, originals, loaded, download)];
}

function viewsIn({ views, step }: Recorder, { indexes }: Copy): Picture['views'] {
  const nodes = step.budget.formerNodes(step.history.first);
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
