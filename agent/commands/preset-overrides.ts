import { unpackValue } from '../../core/protocol/value-codec.ts';
import { type Preset, PRESETS_GLOBAL } from '../../core/protocol/preset.ts';
import { ownerOf } from '../../core/source/ownership.ts';
import { parseStack } from '../../core/source/stack.ts';
import { revive } from '../../core/value/revive.ts';
import type { Host, LiveKey, LiveView } from '../adapters/contract.ts';
import { textBeforeNow } from '../page/scripts.ts';

export interface PresetHost extends Pick<Host, 'systemKey'> {
  onCreateView(listener: (view: LiveView) => void): void;
  onCreateKey(listener: (key: LiveKey) => void): void;
  /** Overrides a key for a view, which need not have rendered yet. */
  presetOverride(view: LiveView, key: LiveKey, value: unknown): void;
}

/** `createContext` itself, a wrapper around it, and the app's call. */
const FRAMES_SEARCHED = 3;
const ASSIGNED = /([\w$]+)\s*=[^=;{}]*$/;

/**
 * A render cannot wait for source maps. But a development build keeps its variables' names, so the script that
 * created the key tells what it was assigned to.
 */
function isAssignedTo({ named, site }: LiveKey, name: string): boolean {
  if (named) return false;
  return parseStack(site?.stack ?? '')
    .filter(({ url }) => ownerOf(url) !== 'framework' && url !== location.href.split('#')[0])
    .slice(0, FRAMES_SEARCHED)
    .some((frame) => ASSIGNED.exec(textBeforeNow(frame))?.[1] === name);
}

/** Gives the test that says, as each view is created, whether the query ends at it. */
function followQuery({ query }: Preset): (view: LiveView) => boolean {
  const matched = query.map(() => ({ views: new WeakSet<LiveView>(), count: 0 }));
  const isBelow = (view: LiveView, above: WeakSet<LiveView>): boolean => {
    for (let at = view.parent; at; at = at.parent) if (above.has(at)) return true;
    return false;
  };
  return (view) => {
    query.forEach(({ name, key, nth, path }, i) => {
      if (path || view.name !== name || (key ?? view.elementKey) !== view.elementKey) return;
      if (i > 0 && !isBelow(view, matched[i - 1]!.views)) return;
      if (nth === undefined || matched[i]!.count++ === nth) matched[i]!.views.add(view);
    });
    return matched.at(-1)!.views.has(view);
  };
}

/** A test takes one out of the list when it clears it. */
const presetsAskedFor = (): Preset[] => (Reflect.get(window, PRESETS_GLOBAL) ?? []) as Preset[];

/** Applies the overrides that a test asked for before the page loaded, as their views and keys appear. */
export function installPresetOverrides(host: PresetHost): void {
  const keys: LiveKey[] = [];
  let presets:
    | { preset: Preset; isTarget: (view: LiveView) => boolean; waiting: LiveView[]; key?: LiveKey | undefined }[]
    | undefined;

  const keyNamed = (name: string): LiveKey | undefined =>
    keys.find((key) => key.name === name) ?? host.systemKey(name) ?? keys.find((key) => isAssignedTo(key, name));

  const apply = (): void => {
    for (const it of presets ?? []) {
      if (it.waiting.length === 0) continue;
      const { key: name, value } = it.preset;
      it.key ??= keyNamed(name) ?? keyNamed(`${name}Context`);
      if (it.key)
        for (const view of it.waiting.splice(0)) host.presetOverride(view, it.key, revive(unpackValue(value)));
    }
  };

  host.onCreateKey((key) => {
    if (presets?.length !== 0) keys.push(key);
    apply();
  });
  host.onCreateView((view) => {
    // Read late, because the order of scripts that run before the app is not fixed.
    presets ??= presetsAskedFor().map((preset) => ({
      preset,
      isTarget: followQuery(preset),
      waiting: [],
    }));
    for (const { preset, isTarget, waiting } of presets) {
      if (!isTarget(view) || !presetsAskedFor().includes(preset)) continue;
      view.adapter.control?.listKeys?.();
      waiting.push(view);
      apply();
    }
  });
}
