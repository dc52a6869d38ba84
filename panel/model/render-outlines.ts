import { signal } from '@preact/signals';
import { writtenName } from '../../core/environment/owners.ts';
import type { History } from '../../core/history/history.ts';
import { type EventRecord, NONE } from '../../core/history/model.ts';

import { isRender } from '../../core/profile/costs.ts';
import { placeFinder } from '../../core/profile/placed.ts';
import type { CommandOf } from '../../core/protocol/messages.ts';
import { groupBy } from '../../core/value/group.ts';
import type { Outline } from './outline.ts';
import type { Session } from './session.ts';

const MAX_VIEWS = 300;

interface Parts {
  session: Session;
  outline: Outline;
}

/**
 * The switch that outlines views in the page as they render. The panel drives it, since telling the user's views from a
 * library's takes source maps, which the agent does not read.
 */
export class RenderOutlines {
  readonly isOn = signal(false);

  readonly #parts: Parts;
  #seen: { history: History; last: number } | undefined;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  /** Returns the function that stops it. */
  start(): () => void {
    return this.#parts.session.page.subscribe({ onChange: () => this.isOn.peek() && this.#outlineNewSteps() });
  }

  turn(isOn: boolean): void {
    const { history } = this.#parts.session.page;
    this.isOn.value = isOn;
    this.#seen = { history, last: history.last };
    if (!isOn) this.#send(undefined);
  }

  #outlineNewSteps(): void {
    const { history, status } = this.#parts.session.page;
    const seen = this.#seen;
    this.#seen = { history, last: history.last };
    if (seen?.history !== history || seen.last === history.last || status.mode !== 'live') return;
    const renders = history.steps.slice(seen.last - history.last).flatMap(({ events }) => events.filter(isRender));
    if (renders.length > 0) void this.#outline(history, renders);
  }

  async #outline(history: History, renders: readonly EventRecord[]): Promise<void> {
    const { session, outline } = this.#parts;
    const rendered = renders.flatMap(({ view = NONE }) => history.findView(view) ?? []);
    await session.page.names.resolve(rendered.flatMap(({ site, placement }) => [site, placement]));
    const placeOf = placeFinder(history);
    const folds = outline.foldsLibrary.peek();
    const groups = groupBy(renders, ({ view: id = NONE }) => {
      const view = history.head.views.get(id);
      return view && ((folds ? placeOf(view).element?.id : undefined) ?? view.id);
    });
    const views = [...groups].slice(0, MAX_VIEWS).map(([view, its]) => ({
      view,
      name: writtenName(history.head, history.findView(view)!),
      renders: new Set(its.map(({ step }) => step)).size,
      needless: its.every(({ needless }) => needless),
    }));
    if (this.isOn.peek() && history === this.#parts.session.page.history) this.#send(views);
  }

  #send(views: CommandOf<'outline'>['views']): void {
    // An outline that fails is not worth a message.
    this.#parts.session.page.request({ type: 'outline', views }).catch(() => {});
  }
}
