import type { Picture } from '../picture/format.ts';
import { type Served, ServerConnection } from '../protocol/server.ts';
import type { Transport } from '../protocol/transport.ts';
import { searchOutsideHistory } from '../search/outside-history.ts';
import { shownResponse } from '../tape/response-preview.ts';
import type { PageLoad } from './page-load.ts';

/** After a message this long, whoever shows the recording gets a moment to draw. */
const LONG_MESSAGE = 256 * 1024;

/** A kept load's pictures get their files only when they are asked for. */
type Servable = Omit<PageLoad, 'head'> & { wholePictures?(): Promise<readonly Picture[]> };

/** Answers a `Client` from a recorded page load, as an agent would, with no app. It starts at `step`. */
export function serveRecording(recording: Servable, step = recording.history.last): Transport {
  let connection: ServerConnection | undefined;
  return {
    start(listener) {
      let isStopped = false;
      let delivered = Promise.resolve();
      const deliver = (text: string): void => {
        delivered = delivered.then(async () => {
          if (text.length > LONG_MESSAGE) await new Promise((resolve) => setTimeout(resolve));
          if (!isStopped) listener.onMessage(text);
        });
      };
      const opened = new ServerConnection(
        asServed(recording, step, () => opened.notifyChanged()),
        deliver,
      );
      connection = opened;
      listener.onOpen();
      return () => {
        isStopped = true;
        opened.close();
      };
    },
    send: (text) => connection?.receive(text),
  };
}

function asServed(recording: Servable, start: number, onChange: () => void): Served {
  const { history, url, frameworks, notices, pictures = [], tape = 'no inputs were recorded' } = recording;
  let isPicking = false;
  let shown: { mode: 'past' | 'replaying'; step: number } = { mode: 'past', step: start };
  const show = (step: number, replaying = false): void => {
    history.assertHas(step);
    shown = { mode: replaying ? 'replaying' : 'past', step };
    onChange();
  };
  return {
    history,
    epoch: 'file',
    status: () => ({
      ...shown,
      origin: 'file',
      url,
      paused: false,
      picking: isPicking,
      frameworks,
      notices,
      skipped: [],
    }),
    handlers: {
      travel: ({ step, replaying }) => show(step, replaying),
      resume: () => show(history.last),
      settle: () => {},
      highlight: () => {},
      pick: ({ picking }) => void (isPicking = picking),
      pictures: () => recording.wholePictures?.() ?? pictures,
      tape: () => tape,
      response({ event }) {
        const exchange = typeof tape === 'string' ? undefined : tape.exchanges.find((it) => it.event === event);
        return exchange ? shownResponse(exchange) : null;
      },
      search: ({ text }) => searchOutsideHistory(text, tape, pictures),
      scripts: () => [],
      readSource: () => null,
      secrets: () => ({ passwords: [], credentials: [] }),
    },
  };
}
