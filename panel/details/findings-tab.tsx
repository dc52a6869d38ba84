import type { JSX } from 'preact';
import { counted } from '../../core/causes/cause-line.ts';
import type { Finding } from '../../core/environment/findings.ts';
import type { Site } from '../../core/history/model.ts';
import { nameOf } from '../../core/history/names.ts';
import { EmptyState } from '../controls/empty-state.tsx';
import { Icon, ICONS } from '../controls/icon.tsx';
import { SourceLink } from '../controls/source-link.tsx';
import { ProviderLink } from '../controls/view-link.tsx';
import { ViewLinks } from '../controls/view-links.tsx';
import { usePanel } from '../model/panel-model.ts';

const MAX_SHOWN = 100;

function Copy({ site }: { site: Site | undefined }): JSX.Element | null {
  if (!site?.origin) return null;
  // Both copies have the same file name: the folder is what tells them apart.
  const { url } = site.origin;
  return (
    <p class="muted">
      <SourceLink site={site} /> in <code>{url.slice(0, url.lastIndexOf('/') + 1).replace(/^\w+:\/\/[^/]*/, '')}</code>
    </p>
  );
}

function Explanation({ finding }: { finding: Finding }): JSX.Element {
  const key = <code class="subject">{usePanel().keys.label(finding.key.id)}</code>;
  switch (finding.kind) {
    case 'default':
      return (
        <div>
          <h3>{key} is read outside its provider</h3>
          <p>
            <ViewLinks views={finding.readers} /> {finding.readers.length === 1 ? 'gets' : 'get'} the default, while a
            provider stands in <ViewLinks views={finding.providers} />.
          </p>
          <p class="muted">If that is not meant, move the provider up, above all its readers.</p>
        </div>
      );
    case 'duplicate':
      return (
        <div>
          <h3>
            Two contexts are named <code class="subject">{nameOf(finding.key)}</code>
          </h3>
          <p>A provider of one does not reach the readers of the other.</p>
          <Copy site={finding.key.site} />
          <Copy site={finding.twin.site} />
          <p class="muted">Its package is probably installed or bundled twice. Keep one copy.</p>
        </div>
      );
    case 'unstable':
      return (
        <div>
          <h3>{key} gets a new but equal value</h3>
          <p>
            <ProviderLink view={finding.provider} /> made it anew {counted(finding.times, 'time')}, which cost{' '}
            {counted(finding.renders, 'render')}.
          </p>
          <p class="muted">Wrap the value in useMemo, or move it out of the component.</p>
        </div>
      );
  }
}

export function FindingsTab(): JSX.Element {
  const findings = usePanel().findings.all.value;
  if (findings.length === 0) {
    return (
      <EmptyState title="No findings at this step">
        Keep using the app. Strata looks for views that miss their provider, contexts from a duplicated package, and
        providers that cause needless renders.
      </EmptyState>
    );
  }
  return (
    <ul class="findings" aria-label="Findings">
      {findings.slice(0, MAX_SHOWN).map((finding, i) => (
        <li key={i}>
          <Icon path={ICONS.warning} />
          <Explanation finding={finding} />
        </li>
      ))}
      {findings.length > MAX_SHOWN && (
        <li class="muted">And {counted(findings.length - MAX_SHOWN, 'more finding')}.</li>
      )}
    </ul>
  );
}
