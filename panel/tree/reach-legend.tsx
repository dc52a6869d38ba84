import type { JSX } from 'preact';
import { counted } from '../../core/text/numbers.ts';
import { hue } from '../controls/hues.ts';
import { IconButton, ICONS } from '../controls/icon.tsx';
import { usePanel } from '../model/panel-model.ts';
import { ValuePreview } from '../value/value-preview.tsx';

/** Says which value each tint in the tree stands for. */
export function ReachLegend(): JSX.Element | null {
  const { keys, session } = usePanel();
  const reach = keys.reach.value;
  if (!reach) return null;
  const label = keys.label(reach.key);
  const { kind, value } = session.tree.keys.get(reach.key) ?? {};
  return (
    <div class="bar reach-legend" role="group" aria-label={`Reach of ${label}`}>
      <ul>
        <li>
          <strong class="clipped">{label}</strong>
        </li>
        {reach.values.map((it, i) => (
          <li key={i}>
            <span class="tint" style={{ '--tint': hue(i) }} />
            <ValuePreview value={it} width={30} />
          </li>
        ))}
        <li class="muted">
          <span class="tint" />
          <ValuePreview value={value} width={30} /> {kind === 'system' ? 'system' : 'default'}
        </li>
        <li class="muted">
          <span class="reader-mark" /> {counted(reach.readers, 'reader')}
        </li>
      </ul>
      <IconButton icon={ICONS.close} label="Stop showing reach" onClick={() => keys.toggleReach(reach.key)} />
    </div>
  );
}
