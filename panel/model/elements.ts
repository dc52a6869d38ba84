import type { ViewId } from '../../core/history/model.ts';
import type { Client } from '../../core/client/client.ts';
import type { ElementsPanel, PageView } from '../home.ts';

/** Picks the view of each element that is selected in the browser's Elements panel. Returns the function that stops. */
export function followElements(
  elements: ElementsPanel | undefined,
  page: Client,
  pick: (view: ViewId) => void,
): () => void {
  if (!elements) return () => {};
  // The selection waits here until the client is connected to the element's frame.
  let wanted: PageView | undefined;
  const pickIfThere = (): void => {
    if (!wanted || !page.connected || page.status.startedAt !== wanted.startedAt) return;
    const { view } = wanted;
    wanted = undefined;
    pick(view);
  };
  const stops = [
    page.subscribe({ onChange: pickIfThere }),
    elements.watch((selected) => {
      wanted = selected;
      pickIfThere();
    }),
  ];
  return () => stops.forEach((stop) => stop());
}
