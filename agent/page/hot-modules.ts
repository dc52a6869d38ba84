import { scriptEvaluating } from '../../core/source/evaluated.ts';
import { patchClass } from './patch.ts';

// Turbopack sends an edited module over its WebSocket and evaluates it, so no URL serves that code afterwards.

interface Entry {
  code: string;
  url: string;
  map?: string;
}

const UPDATE = '{"type":"turbopack-message"';
/** In characters. The oldest updates are dropped first, and what ran in them then gets no names. */
const MAX_KEPT = 32_000_000;

const updates = new Map<string, string>();
let kept = 0;
let count = 0;

/** Keeps each update as it came, under an address of its own, which `onUpdate` is told. */
export function keepHotModules(onUpdate: (address: string) => void): void {
  // oxlint-disable-next-line typescript/unbound-method -- It is given its receiver below.
  const { addEventListener } = EventTarget.prototype;
  const onMessage = ({ data }: MessageEvent): void => {
    if (typeof data !== 'string' || !data.startsWith(UPDATE) || !data.includes('"code":')) return;
    const address = `hot:${++count}`;
    updates.set(address, data);
    kept += data.length;
    for (const [oldest, { length }] of updates) {
      if (kept <= MAX_KEPT) break;
      updates.delete(oldest);
      kept -= length;
    }
    onUpdate(address);
  };
  patchClass<WebSocket>('WebSocket', (proceed, args) => {
    const socket = proceed(args);
    if (socket.url.includes('/_next/')) addEventListener.call(socket, 'message', onMessage as EventListener);
    return socket;
  });
}

/** An update as a script that evaluates its modules, each to the letter as Turbopack does: their hashes must agree. */
export function hotScript(address: string, scripts: readonly string[]): string | undefined {
  const update = updates.get(address);
  if (update === undefined) return undefined;
  const modules: string[] = [];
  JSON.parse(update, (_, value: Partial<Entry> | null) => {
    if (typeof value?.code === 'string' && typeof value.url === 'string')
      modules.push(evaluated(value as Entry, scripts));
    return value;
  });
  return modules.map(scriptEvaluating).join('\n');
}

function evaluated({ code, url, map }: Entry, scripts: readonly string[]): string {
  const folder = `/${url.split('?')[0]!.replace(/[^/]*$/, '')}`;
  const chunk = new URL(scripts.find((it) => it.includes(folder)) ?? folder, location.href);
  const base = chunk.pathname.slice(0, chunk.pathname.lastIndexOf(folder) + 1);
  const named = `${code}\n\n//# sourceURL=${encodeURI(location.origin + base + url + chunk.search)}`;
  if (!map) return named;
  const binary = Array.from(new TextEncoder().encode(map), (byte) => String.fromCharCode(byte)).join('');
  return `${named}\n//# sourceMappingURL=data:application/json;charset=utf-8;base64,${btoa(binary)}`;
}
