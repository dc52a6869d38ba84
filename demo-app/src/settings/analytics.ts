import { createEnvironmentAction, ObservableModel } from 'strata-devtools/runtime';

const KEPT = 8;

/** Views report through this, and know nothing of where the reports go. */
export const track = createEnvironmentAction('track', (_event: string, _detail: string) => {});

/** Keeps the latest reports in the page. Nothing is sent anywhere. */
export class Analytics extends ObservableModel {
  events: { event: string; detail: string }[] = [];

  readonly record = (event: string, detail: string): void => {
    this.events.unshift({ event, detail });
    this.events.splice(KEPT);
  };
}
