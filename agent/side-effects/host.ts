import type { Cause, CauseHost } from '../adapters/cause-contract.ts';
import type { Host, LiveView } from '../adapters/contract.ts';

/** What the watchers of side effects are given. */
export interface SideEffectsHost extends CauseHost, Pick<Host, 'beginWrite'> {
  /** Calls back when the first adapter registers, or at once if one has. */
  whenActive(callback: () => void): void;
  /** The innermost view that rendered a DOM node, in whichever framework. */
  viewAt(node: Node): LiveView | undefined;
  /** Asked whenever no cause has been entered: the event being dispatched, the response just delivered. */
  setAmbientCause(read: () => Cause | undefined): void;
  /** A replay is on show, so what the page does is not the app's own doing. */
  readonly inReplay: boolean;
}
