import type { Page } from '@playwright/test';

export const showTab = (window: Page, name: string) =>
  window.evaluate(`import('./ui/legacy/legacy.js').then(({ InspectorView }) => {
    const view = InspectorView.InspectorView.instance();
    return view.showPanel(view.tabbedPane.tabIds().find((id) => id.endsWith('${name}')));
  })`);

/** As "Inspect" in the page's context menu does: DevTools moves to its Elements panel, and selects the node. */
export async function inspect(window: Page, code: string, frameUrl: string) {
  await window.evaluate(`Promise.all([import('./core/sdk/sdk.js'), import('./core/common/common.js')]).then(
    async ([{ TargetManager, RuntimeModel }, { Revealer }]) => {
      const contexts = TargetManager.TargetManager.instance().models(RuntimeModel.RuntimeModel)
        .flatMap((it) => it.executionContexts()).filter((it) => it.isDefault);
      const expression = ${JSON.stringify(`location.href === '${frameUrl}' && ${code}`)};
      for (const context of contexts) {
        const { object } = await context.evaluate({ expression });
        if (object?.subtype === 'node') await Revealer.reveal(object);
      }
    })`);
}
