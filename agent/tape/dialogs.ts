import { TAPE_LIMITS } from '../../core/tape/limits.ts';
import { patchMethod } from '../page/patch.ts';
import type { Watch } from '../side-effects/watch.ts';

const ASKS_FOR_SECRET = /\b(pass(word|phrase|code)|secret|token|api[ _-]?key|pin|otp|(one.time|verification) code)\b/i;
const ANSWER_BYTES = 80;

/** Notes the answers to `confirm` and `prompt`. */
export function watchDialogs({ tape, secrets }: Watch): void {
  for (const name of ['confirm', 'prompt'] as const) {
    patchMethod(window, name, (proceed, _, args) => {
      const answer = proceed(args) as string | boolean | null;
      const [question] = args;
      if (answer && typeof answer === 'string' && typeof question === 'string' && ASKS_FOR_SECRET.test(question))
        secrets.addPassword(answer);
      if (tape.isRunning && tape.draws.answers.length < TAPE_LIMITS.draws) {
        tape.draws.answers.push(answer);
        tape.count(ANSWER_BYTES);
      }
      return answer;
    });
  }
}
