import type { ReadonlySignal } from '@preact/signals';
import type { Origin, ViewId } from '../core/history/model.ts';
import type { KeeperLink } from '../core/keeper/kept-loads.ts';
import type { PageLoad } from '../core/recording/page-load.ts';
import type { Transport } from '../core/protocol/transport.ts';
import type { SourceReader } from '../core/source/script-reader.ts';

export type Theme = 'light' | 'dark';

export interface Frame {
  readonly id: string;
  /** Usually the frame's address. */
  readonly label: string;
}

export interface FrameList {
  /** The frames that have an agent. The picker appears when there are two or more. */
  readonly all: ReadonlySignal<readonly Frame[]>;
  readonly current: ReadonlySignal<string | undefined>;
  /** Moves the transport to that frame, which then reports `onOpen` again. */
  choose(id: string): void;
}

/** Each page load and frame counts its views anew. `startedAt`, as in its status, tells which one is meant. */
export interface PageView {
  readonly view: ViewId;
  readonly startedAt: number;
}

/** The Elements panel of the browser's DevTools. */
export interface ElementsPanel {
  /** Tells the view of the element that is selected there, now and at each change. Returns the function that stops. */
  watch(onSelect: (view: PageView) => void): () => void;
  /** Selects the view's first node there. False if it has none. */
  reveal(view: PageView): Promise<boolean>;
}

/** A server that reruns the history in the background. */
export interface RerunServer {
  address(): Promise<string>;
  /** The app's page can reach into this panel, so expressions are typed in the server's own field. */
  readonly hasField?: boolean;
}

/** What the panel needs from the place where it runs: the DevTools tab, a drawer in the page, or the file viewer. */
export interface PanelHome {
  readonly transport: Transport;
  /** Without it the timeline has only the page load that is there now. */
  readonly keeper?: KeeperLink | undefined;
  /** Without it the Source pane gives the command for a log. */
  readonly rerunServer?: RerunServer | undefined;
  /** The page's dev server lets other programs read it, with `--live`. */
  readonly isOnDevServer?: boolean | undefined;
  /** In the file viewer: the file's loads, and the one of them that `transport` serves. */
  readonly recording?: { readonly loads: readonly PageLoad[]; readonly served: PageLoad } | undefined;
  /** Without it the panel follows the system's colour scheme. */
  readonly theme?: ReadonlySignal<Theme> | undefined;
  /** Without it source positions are plain text. */
  readonly openSource?: ((origin: Origin) => void) | undefined;
  /** Without it the agent reads the sources. */
  readonly sources?: SourceReader | undefined;
  readonly frames?: FrameList | undefined;
  readonly elements?: ElementsPanel | undefined;
  /** What the user should do while no agent answers. */
  readonly connectionHint?: string | undefined;
}
