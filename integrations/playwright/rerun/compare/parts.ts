import type { Client } from '../../../../core/client/client.ts';
import type { History } from '../../../../core/history/history.ts';
import type { ViewId } from '../../../../core/history/model.ts';
import type { PageLoad } from '../../../../core/recording/page-load.ts';
import type { Difference } from '../../../../core/rerun/difference.ts';
import type { Moment } from '../../../../core/rerun/unfinished-work.ts';
import type { TextRule } from '../../../../core/rerun/text-rule.ts';
import type { Tape } from '../../../../core/tape/format.ts';
import type { RecordedPages } from '../recorded-pages.ts';
import type { RemotePlayer } from '../remote-player.ts';

export interface CheckParts {
  readonly recording: PageLoad;
  readonly history: History;
  /** With today's addresses. */
  readonly tape: Tape;
  readonly isLive: boolean;
  readonly player: RemotePlayer;
  readonly recordedPages: RecordedPages;
  readonly rule: TextRule;
}

/** A moment at which the run is compared: before an input, or at the end of a page load. */
export interface CheckMoment extends Moment {
  /** The recording's picture of `step` is of this moment. Otherwise it holds what a later input did to the DOM. */
  readonly hasPicture: boolean;
  /** The recorded page was left at this moment, which the rerun holds back. */
  readonly isLeaving: boolean;
  /** The recorded page left while it was at work, and today's stays and works on. */
  readonly isCutOff: boolean;
  /** An animation was running as the recording ended. */
  readonly isAnimating: boolean;
}

export interface BlamedDifference extends Difference {
  /** Today's view that holds the state, or draws the text. */
  readonly viewId?: ViewId | undefined;
}

/** One look at one side of the page. Looks are repeated until the page has had its time, and the last is concluded. */
export interface Look {
  readonly differences: readonly Difference[];
  /** Something is missing that may yet come, but that is no difference if it does not. */
  readonly isIncomplete?: boolean;
  /** Takes the look as final. Gives those differences that are `wanted`, with their views and lines. */
  conclude(wanted: (difference: Difference) => boolean, client: Client): Promise<BlamedDifference[]>;
}

export interface Check {
  look(moment: CheckMoment, client: Client): Promise<Look>;
  notes?(): string[];
}

export const NO_DIFFERENCE: Look = { differences: [], conclude: async () => [] };
