/** The list that a hook is given. Without one, it runs with every render. */
export type Dependencies = readonly unknown[] | null | undefined;

export function sameDependencies(a: Dependencies, b: Dependencies): boolean {
  return Array.isArray(a) && a.length === b?.length && a.every((item, i) => Object.is(item, b[i]));
}
