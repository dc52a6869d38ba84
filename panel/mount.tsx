import './styles/tokens.css';
import './styles/base.css';
import { render } from 'preact';
import type { PanelHome } from './home.ts';
import { Panel } from './layout/panel.tsx';
import { PanelContext, PanelModel } from './model/panel-model.ts';

/** Fills the window with the panel. Returns the function that removes it and stops the transport. */
export function mountPanel(root: Element, home: PanelHome): () => void {
  const model = new PanelModel(home);
  render(
    <PanelContext.Provider value={model}>
      <Panel />
    </PanelContext.Provider>,
    root,
  );
  return () => {
    render(null, root);
    model.close();
  };
}
