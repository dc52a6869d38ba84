import type { Host } from '../adapter.ts';
import { Secrets } from './secrets.ts';

export function installSideEffects(host: Host): { secrets(): string[] } {
  const secrets = new Secrets();
  const noteInput = ({ target }: Event): void => {
    if (target instanceof HTMLInputElement && target.type === 'password') secrets.addPassword(target.value);
  };
  addEventListener('input', host.guard(noteInput), true);
  return { secrets: () => secrets.list() };
}
