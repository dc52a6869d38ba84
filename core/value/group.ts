/** Like `Map.groupBy`, which Node 20 lacks, except that items with no label are left out. */
export function groupBy<T, Label>(items: Iterable<T>, labelOf: (item: T) => Label | undefined): Map<Label, T[]> {
  const groups = new Map<Label, T[]>();
  for (const item of items) {
    const label = labelOf(item);
    if (label !== undefined && !groups.get(label)?.push(item)) groups.set(label, [item]);
  }
  return groups;
}
