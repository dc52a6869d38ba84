import type { JSX } from 'preact';
import type { HookRun, SeenHook } from '../../core/query/dependencies.ts';
import { SourceLink } from '../controls/source-link.tsx';
import { StepLink } from '../controls/step-link.tsx';
import { ValueChange } from '../value/value-change.tsx';

/** `[query, page]`, with those marked that made the hook run. */
function Dependencies({ dependencies }: HookRun): JSX.Element {
  if (!dependencies) return <span class="muted">no list</span>;
  return (
    <code>
      [
      {dependencies.map(({ name, changed }, i) => (
        <>
          {i > 0 && ', '}
          {changed ? <mark>{name}</mark> : name}
        </>
      ))}
      ]
    </code>
  );
}

export function changedText({ dependencies = [] }: HookRun): string {
  const changed = dependencies.filter((it) => it.changed);
  return changed.map(({ name, equal }) => `${name} ${equal ? 'was new but equal' : 'changed'}`).join(', ');
}

export function HookRow({ hook }: { hook: SeenHook }): JSX.Element {
  const changed = changedText(hook);
  return (
    <div class="hook" role="group" aria-label={hook.name}>
      <p class="hook-head">
        <code class="subject">{hook.name}</code> <Dependencies {...hook} />
        <span class="spacer" />
        <SourceLink line={hook.line} /> <span class="badge">{hook.kind}</span>
      </p>
      <p class="muted">
        {hook.kind === 'effect' ? 'ran for' : 'made at'} <StepLink step={hook.step} />
        {changed && `, as ${changed}`}
      </p>
      {hook.outdated.map((it) => (
        <p key={it.name}>
          <span class="overridden">{it.name} is not listed, and has changed since</span> <ValueChange {...it} />
        </p>
      ))}
    </div>
  );
}
