import type { Answer, Question } from '../../core/keeper/keeper.ts';
import type { KeeperLink } from '../../core/keeper/kept-loads.ts';

// The keeper is in the DevTools page, and the panel is another page of the extension. A channel between the two has no
// limit on a message's size, and no content script can open it.

const PATIENCE_MS = 30_000;

const channelOf = (tabId: number): BroadcastChannel => new BroadcastChannel(`keeper ${tabId}`);

export function answerPanel(tabId: number, answer: (question: Question) => Answer): void {
  const channel = channelOf(tabId);
  channel.onmessage = ({ data: { id, question } }: MessageEvent<{ id: string; question?: Question }>) =>
    question && channel.postMessage({ id, answer: answer(question) });
}

export function linkToKeeper(tabId: number): KeeperLink {
  return {
    whyUnseen: 'DevTools was closed',
    ask(question) {
      const [channel, id] = [channelOf(tabId), crypto.randomUUID()];
      return new Promise<Answer>((resolve, reject) => {
        channel.onmessage = ({ data }: MessageEvent<{ id: string; answer: Answer }>) =>
          data.id === id && resolve(data.answer);
        setTimeout(() => reject(new Error('the keeper did not answer')), PATIENCE_MS);
        channel.postMessage({ id, question });
      }).finally(() => channel.close());
    },
  };
}
