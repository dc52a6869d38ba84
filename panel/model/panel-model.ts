import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { ViewId } from '../../core/history/model.ts';
import type { PanelHome } from '../home.ts';
import { PictureModel } from '../picture/picture-model.ts';
import { followElements } from './elements.ts';
import { FilterState } from './filter-state.ts';
import { Findings } from './findings.ts';
import { Keys } from './keys.ts';
import { Layout } from './layout.ts';
import { Outline } from './outline.ts';
import { labelHovered, selectPicked } from './picking.ts';
import { keepRechecking } from './recheck.ts';
import { RenderOutlines } from './render-outlines.ts';
import { Selection } from './selection.ts';
import { Session } from './session.ts';

/** All that the panes share. */
export class PanelModel {
  readonly home: PanelHome;
  readonly session: Session;
  readonly selection: Selection;
  readonly filter = new FilterState();
  readonly layout = new Layout();
  readonly keys: Keys;
  readonly outline: Outline;
  readonly findings: Findings;
  readonly picture: PictureModel;
  readonly renderOutlines: RenderOutlines;

  readonly #stops: (() => void)[];

  constructor(home: PanelHome) {
    this.home = home;
    this.session = new Session(home.transport, home.sources);
    this.picture = new PictureModel(this.session);
    this.selection = new Selection(this.session);
    this.keys = new Keys(this.session);
    this.outline = new Outline(this);
    this.findings = new Findings(this.session);
    this.renderOutlines = new RenderOutlines(this);
    const pick = (view: ViewId, exact?: boolean): void => this.session.attempt(() => this.#selectPicked(view, exact));
    // A label that fails is not worth a message.
    const label = (view: ViewId): void => void labelHovered(this, view).catch(() => {});
    this.#stops = [
      this.outline.start(),
      this.findings.start(),
      this.picture.start(),
      this.renderOutlines.start(),
      this.session.page.subscribe({ onPicked: pick, onHovered: label }),
      keepRechecking(this.session, this.selection),
      followElements(home.elements, this.session.page, pick),
    ];
  }

  close(): void {
    for (const stop of this.#stops) stop();
    this.session.close();
  }

  async #selectPicked(id: ViewId, exact?: boolean): Promise<void> {
    if (await selectPicked(this, id, exact)) this.layout.showDetails();
  }
}

export const PanelContext = createContext<PanelModel | undefined>(undefined);

export function usePanel(): PanelModel {
  const model = useContext(PanelContext);
  if (!model) throw new Error('This component must be rendered by mountPanel.');
  return model;
}
