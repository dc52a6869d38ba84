/** Tells this frame from the tab's others, also after the page around it has reloaded. Empty for the top one. */
export function framePath(): string {
  const places: (number | string)[] = [];
  for (let at: Window = window; at.parent && at !== at.parent; at = at.parent) {
    const { parent } = at;
    const index = Array.from({ length: parent.length }, (_, i) => parent[i]).indexOf(at);
    // A frame in a shadow tree has no index.
    places.unshift(index < 0 ? location.origin + location.pathname : index);
  }
  return places.join(' ');
}
