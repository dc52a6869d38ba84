import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { PanelHome } from '../home.ts';
import { Names } from './names.ts';
import { Selection } from './selection.ts';
import { Session } from './session.ts';

/** All that the panes share. */
export class PanelModel {
  readonly home: PanelHome;
  readonly session: Session;
  readonly selection: Selection;
  readonly names: Names;

  constructor(home: PanelHome) {
    this.home = home;
    this.session = new Session(home.transport);
    this.selection = new Selection(this.session);
    this.names = new Names(this.session, home.sources);
  }

  close(): void {
    this.session.close();
  }
}

export const PanelContext = createContext<PanelModel | undefined>(undefined);

export function usePanel(): PanelModel {
  const model = useContext(PanelContext);
  if (!model) throw new Error('This component must be rendered by mountPanel.');
  return model;
}
