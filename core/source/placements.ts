import type { Origin } from '../history/model.ts';
import type { WrittenElement } from './jsx-elements.ts';
import { findNotedCalls, type NotedCall } from './jsx-notes.ts';
import { ownerOf } from './ownership.ts';
import { cached } from './page-scripts.ts';
import type { Place, Script } from './script.ts';
import type { Frame } from './stack.ts';

/** Preact's Vite preset puts this line before an app's entry. A `Place` does not count it. */
const PRESET_LINE = /^import "preact\/debug";\n/;
/** Captures the last word of a call's first argument: `Item` in `jsx(Menu.Item, …)`. */
const FIRST_ARGUMENT = /^[\w$]*\((?:[\w$]+\.)*([\w$]+),/;
const LOOKED_AHEAD = 300;

/** A frame, with the script that it ran in if that is certain. */
export interface PlacedFrame {
  readonly frame: Frame;
  readonly place: Place;
  readonly script: Script | undefined;
}

export const inLibrary = (url: string): Origin => ({ url, line: 0, column: 1, library: true });

/** Finds where elements are written. A line counts only if the source has an element there. */
export class Placements {
  readonly #calls = new WeakMap<Script, NotedCall[]>();
  readonly #elements = new Map<string, Promise<WrittenElement[]>>();

  /** `isDirect`: this frame made the element itself, and not by calling a library. */
  async ofFrame({ frame, place, script }: PlacedFrame, isDirect: boolean): Promise<Origin | undefined> {
    const elements = script && (await this.#elementsIn(script, place));
    if (!script || !elements) return originAt(place, place.line);
    const offset = script.served.offsetAt(frame.line, frame.column);
    const call = this.#callsIn(script).find(({ callee }) => callee && callee[0] <= offset && offset <= callee[1]);
    const element =
      elementAt(elements, place) ??
      (call && elementAt(elements, call)) ??
      (isDirect ? onlyOneOfItsType(elements, script.served.text.slice(offset, offset + LOOKED_AHEAD)) : undefined);
    if (element) return { ...originOf(place, element), hasRival: element.hasRival || undefined };
    // A library's module-level code runs under the app's `import`, and is not done for the app.
    if (!isDirect && !place.construct) return undefined;
    const isCall = place.construct?.type === 'call' && !call;
    return originAt(place, isCall ? place.line : 0);
  }

  /**
   * `note` is the position that the JSX compiler wrote into a `jsxDEV` call. Its line may be off, if a plugin changed
   * the file before that. `loaded` are the addresses of the app's scripts, whether or not they could be read.
   */
  async ofNote(note: Frame, scripts: readonly Script[], loaded: readonly string[]): Promise<Origin | undefined> {
    if (ownerOf(note.url) !== 'app') return inLibrary(note.url);
    const found = await Promise.all(
      scripts.flatMap((script) =>
        this.#callsIn(script)
          .filter(({ line, column }) => line === note.line && column === note.column)
          .map(async (call) => {
            const { line, column } = script.served.positionAt(call.callee?.[0] ?? call.noteAt);
            const place = await script.place(line, column, 'call');
            return place ? [{ script, call, place, likeness: sharedEnd(note.url, place.path ?? place.url) }] : [];
          }),
      ),
    );
    const candidates = found.flat();
    const most = Math.max(...candidates.map(({ likeness }) => likeness));
    // If hot reloading has loaded a file several times, the newest version counts.
    const best = candidates.findLast(({ likeness }) => likeness === most);
    // After an edit the script that ran may be gone, but its address still shows that the file is the app's.
    const gone = most > 0 ? undefined : loaded.findLast((url) => sharedEnd(note.url, url) > 0);
    if (gone) return { url: gone, line: 0, column: 1, library: false };
    if (!best) return undefined;
    const { script, call, place } = best;
    if (place.owner !== 'app') return inLibrary(place.url);
    const elements = most > 0 ? await this.#elementsIn(script, place) : undefined;
    if (!elements) return originAt(most > 0 ? place : { ...place, url: note.url, path: undefined }, note.line);
    const element = (call.callee && elementAt(elements, place)) ?? elementAt(elements, note);
    return element ? originOf(place, element) : originAt(place, 0);
  }

  #callsIn(script: Script): NotedCall[] {
    if (!this.#calls.has(script)) this.#calls.set(script, findNotedCalls(script.served.text));
    return this.#calls.get(script)!;
  }

  async #elementsIn(script: Script, { url }: Place): Promise<WrittenElement[] | undefined> {
    const source = await script.sourceText(url);
    if (source === undefined) return undefined;
    const text = script.served.url.startsWith(url) ? source.replace(PRESET_LINE, '') : source;
    // The parser is large, and is loaded on demand.
    return cached(this.#elements, text, async () => (await import('./jsx-elements.ts')).findElements(text, url));
  }
}

function elementAt(elements: WrittenElement[], { line, column }: Pick<Place, 'line' | 'column'>) {
  return elements.find((it) => it.line === line && it.column <= column && column <= it.nameEnd);
}

/**
 * For a source map without columns and a call without a position: the served call names the type, and the file may have
 * just one element of it.
 */
function onlyOneOfItsType(elements: WrittenElement[], call: string): WrittenElement | undefined {
  const type = FIRST_ARGUMENT.exec(call)?.[1];
  const namesakes = elements.filter(({ tag }) => type && tag?.split('.').at(-1) === type);
  return namesakes.length === 1 ? namesakes[0] : undefined;
}

function originAt({ url, path, column }: Place, line: number): Origin {
  return { url, path, line, column, library: false };
}

function originOf(place: Place, { line, column, tag, component }: WrittenElement): Origin {
  return { ...originAt(place, line), column, tag, variable: component };
}

/** How many folders and file names two paths have in common, from the end. */
function sharedEnd(a: string, b: string): number {
  const [left, right] = [a, b].map((path) => path.replace(/\?.*/, '').split(/[\\/]/).reverse());
  const differing = left!.findIndex((part, i) => part !== right![i] && encodeURI(part) !== right![i]);
  return differing < 0 ? left!.length : differing;
}
