import { type Served, ServerConnection } from '../protocol/server.ts';
import type { Transport } from '../protocol/transport.ts';
import { shownResponse } from '../tape/response.ts';
import type { Recording } from './format.ts';

/** After a message this long, whoever shows the recording gets a moment to draw. */
const LONG_MESSAGE = 256 * 1024;

/** Answers a `Client` from a recording, as an agent would, with no app. It starts at `step`. */
export function serveRecording(recording: Recording, step = recording.history.last): Transport {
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

function asServed(recording: Recording, start: number, onChange: () => void): Served {
  const { history, url, frameworks, notices, pictures = [], tape = 'its page has been reloaded' } = recording;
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
      pictures: () => pictures,
      tape: () => tape,
      response({ event }) {
        const exchange = typeof tape === 'string' ? undefined : tape.exchanges.find((it) => it.event === event);
        return exchange ? shownResponse(exchange) : null;
      },
      scripts: () => [],
      readSource: () => null,
      secrets: () => ({ passwords: [], credentials: [] }),
    },
  };
}
