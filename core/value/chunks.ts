import { CHUNK_SIZE, createSnapshot, isChunk, sameList, type Snapshot, type Value } from './snapshot.ts';

type Items = readonly Value[];

function chunkOf(items: Items): Snapshot {
  const chunk = createSnapshot('chunk', '', items.length);
  chunk.items = items;
  return chunk;
}

/** Splits a long list into a tree of chunks, keeping each chunk of `previous` that still holds. */
export function chunked(items: Items, previous: Items = []): Items {
  if (items.length <= CHUNK_SIZE) return items;
  const earlierLevels: Items[] = [];
  for (let level = previous; isChunk(level[0]); level = level.flatMap((chunk) => (chunk as Snapshot).items)) {
    earlierLevels.unshift(level);
  }
  let level = items;
  for (let height = 0; level.length > CHUNK_SIZE; height++) {
    const chunks: Value[] = [];
    for (let start = 0; start < level.length; start += CHUNK_SIZE) {
      const part = level.slice(start, start + CHUNK_SIZE);
      const earlier = earlierLevels[height]?.[chunks.length] as Snapshot | undefined;
      chunks.push(earlier && sameList(earlier.items, part) ? earlier : chunkOf(part));
    }
    level = chunks;
  }
  return level;
}

/** A copy of chunked items with one replaced. Only the chunks on the way to it are new. */
export function withItem(items: Items, index: number, replace: (item: Value) => Value): Items {
  let span = 1;
  for (let first = items[0]; isChunk(first); first = first.items?.[0]) span *= CHUNK_SIZE;
  const at = Math.floor(index / span);
  const item = items[at];
  return items.with(at, isChunk(item) ? chunkOf(withItem(item.items!, index % span, replace)) : replace(item));
}
