import { MASK } from '../value/mask.ts';
import type { Mask, Placed, Whereabouts } from './mask.ts';
import { attributeName, parseAssetName } from '../picture/addresses.ts';
import type { Picture, SavedValues } from '../picture/format.ts';
import { everInside, rewritePicture } from '../picture/rewrite.ts';

const HOLDER_DEPTH = 4;
/**
 * Attributes that are never masked. A password can equal the `password` of `type="password"`, and a PIN an SVG
 * coordinate, and masking those would only break the page.
 */
const STRUCTURE = /^@(type|autocomplete|role|viewBox|d|points|transform|width|height|[cdr]?[xy][12]?|r)$/;

/** Every text that the picture can show or holds unseen goes through `mask`: at each step, oldest first. */
export function maskPicture(picture: Picture, mask: Mask): Picture {
  const { holders, born } = placesIn(picture);
  const stepsOf = changeSteps(picture);
  const text = (it: string, where: Whereabouts): string => (it === MASK || parseAssetName(it) ? it : mask(it, where));
  const masked = rewritePicture(picture, {
    rule: (text) => mask(text),
    value(value, field, { name, values }, index) {
      const step = stepsOf(index, field, value) ?? born[index] ?? 0;
      const label =
        field === '@value' || field === 'value' ? values?.['@name'] : field.startsWith('@') && attributeName(field);
      const where: Whereabouts = {
        holder: `${holders[index]} ${field}`,
        name: label ? (label as string) : undefined,
        step,
      };
      if (typeof value === 'string') {
        if (STRUCTURE.test(field) || field === 'colorScheme') return value;
        return field === '@style' || holders[index] === 'style' || name === 'style' ? mask(value) : text(value, where);
      }
      if (field === 'chosen') return (value as SavedValues['chosen']).map(([it, twins]) => [text(it, where), twins]);
      return field === 'fileNames' || field === 'states' ? (value as string[]).map((it) => text(it, where)) : value;
    },
  });
  const assets = picture.assets.map((it) => (it.svg === undefined ? it : { ...it, svg: maskMarkup(it.svg, mask) }));
  return { ...masked, assets };
}

/** The texts that `maskPicture` will ask about, for the search that comes before masking. */
export function textsIn(pictures: readonly Picture[]): Placed[] {
  const texts: Placed[] = [];
  for (const picture of pictures) {
    maskPicture(picture, (text, where) => {
      if (where && text.trim()) texts.push({ text, where });
      return text;
    });
  }
  return texts.sort((a, b) => a.where.step - b.where.step);
}

/** Masks an SVG file but for its geometry, where a number that equals a PIN is a coincidence. */
function maskMarkup(svg: string, mask: Mask): string {
  return svg
    .split(/(\s(?:d|points|viewBox|transform)=(?:"[-+.,()\w\s]*"|'[-+.,()\w\s]*'))/)
    .map((part, i) => (i % 2 ? part : mask(part)))
    .join('');
}

/** For each node, the names of the elements around it, and the step at which it came into the page. */
function placesIn(picture: Picture): { holders: string[]; born: number[] } {
  const inside = everInside(picture);
  const born: number[] = [];
  const moved = new Set<number>();
  for (const { step, moves } of picture.changes) {
    for (const { node, parent } of moves) {
      if (!parent && !moved.has(node.ref)) born[node.ref] = step;
      moved.add(node.ref);
    }
  }
  const holders: string[] = [];
  const paths = new Map<number, string[]>([[picture.root, []]]);
  for (const [index, outer] of paths) {
    const { name } = picture.nodes[index]!;
    const path = name === 'style' ? [name] : name.startsWith('#') ? outer : [...outer, name].slice(-HOLDER_DEPTH);
    holders[index] = path.join('>');
    for (const inner of inside[index]!) {
      if (paths.has(inner)) continue;
      paths.set(inner, path);
      born[inner] ??= born[index] ?? 0;
    }
  }
  return { holders, born };
}

/** Gives the step at which a field took a text, unless it had that from the start. */
function changeSteps({
  changes,
  nodes,
}: Picture): (index: number, field: string, value: unknown) => number | undefined {
  const tracks = new Map<number, Map<string, { latest: number; steps: Map<unknown, number> }>>();
  for (const { step, values } of changes) {
    for (const { target, field, before } of values) {
      if (!tracks.has(target.ref)) tracks.set(target.ref, new Map());
      const fields = tracks.get(target.ref)!;
      const track = fields.get(field);
      if (!track) fields.set(field, { latest: step, steps: new Map() });
      else track.latest = (track.steps.set(before, track.latest), step);
    }
  }
  return (index, field, value) => {
    const track = tracks.get(index)?.get(field);
    return track && (nodes[index]!.values?.[field] === value ? track.latest : track.steps.get(value));
  };
}
