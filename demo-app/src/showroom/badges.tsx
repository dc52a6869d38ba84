import type { VNode } from 'preact';
import { colorScheme, Environment, Isolated, useEnvironment } from 'strata-devtools/runtime';
import { Surface } from '../shell/theme.tsx';

export function Badges(): VNode {
  return (
    // Hides the shop's theme setting, so that the first badge follows the device.
    <Isolated>
      <Surface class="swatch">
        <Badge label="Device" />
        <DarkSection />
      </Surface>
    </Isolated>
  );
}

function DarkSection(): VNode {
  return (
    <Environment values={colorScheme.set('dark')}>
      <Surface class="swatch">
        <Badge label="Dark section" />
        <LightSection />
      </Surface>
    </Environment>
  );
}

function LightSection(): VNode {
  return (
    <Environment values={colorScheme.set('light')}>
      <Surface class="swatch">
        <Badge label="Light inside it" />
      </Surface>
    </Environment>
  );
}

function Badge({ label }: { label: string }): VNode {
  const scheme = useEnvironment(colorScheme);
  return (
    <p class="row spread">
      {label} <span class={`badge ${scheme}`}>{scheme}</span>
    </p>
  );
}
