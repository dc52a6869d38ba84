import type { ReadonlySignal } from '@preact/signals';
import type { Origin, ViewId } from '../core/history/model.ts';
import type { Transport } from '../core/protocol/transport.ts';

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

export interface SourceReader {
  /** The text of a script that the page has loaded, or of its source map. Null if there is none. */
  read(url: string): Promise<string | null>;
  scripts(): Promise<string[]>;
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

/** What the panel needs from the place where it runs: the DevTools tab, a drawer in the page, or the file viewer. */
export interface PanelHome {
  readonly transport: Transport;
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
