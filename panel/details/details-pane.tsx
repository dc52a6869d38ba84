import './details.css';
import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { handedProvider } from '../../core/environment/users-first.ts';
import { sourceOf } from '../../core/query/views.ts';
import { counted } from '../../core/text/numbers.ts';
import type { ViewRecord } from '../../core/history/model.ts';
import { viewName } from '../../core/history/names.ts';
import { CopyForAgent } from '../controls/copy-for-agent.tsx';
import { EmptyState } from '../controls/empty-state.tsx';
import { IconButton } from '../controls/icon.tsx';
import { ServerMark } from '../controls/server-mark.tsx';
import { SourceLink } from '../controls/source-link.tsx';
import { type Tab, TABS } from '../model/layout.ts';
import { usePanel } from '../model/panel-model.ts';
import { type Baseline, CompareTab } from './compare-tab.tsx';
import { EnvironmentTab } from './environment-tab.tsx';
import { FindingsTab } from './findings-tab.tsx';
import { LevelsTab } from './levels-tab.tsx';
import { PropsTab } from './props-tab.tsx';
import { RenderedBy } from './rendered-by.tsx';
import { StateTab } from './state-tab.tsx';
import { WaitingLine } from './waiting-line.tsx';
import { WhyTab } from './why-tab.tsx';

const BODIES = { Environment: EnvironmentTab, Levels: LevelsTab, State: StateTab, Props: PropsTab, Why: WhyTab };
const ARROW_STOPS = '[role=tab][aria-selected=true], .section-title, .value-name';

const REVEAL_ICON = 'M5 4.5L1.5 8L5 11.5M11 4.5L14.5 8L11 11.5M9 3.5l-2 9';

function RevealButton({ view }: { view: ViewRecord }): JSX.Element | null {
  const { home, session } = usePanel();
  const { elements } = home;
  const { startedAt } = session.status;
  if (!elements || !session.hasApp || startedAt === undefined) return null;
  const reveal = async (): Promise<void> => {
    if (await elements.reveal({ view: view.id, startedAt })) return;
    session.say(`${viewName(session.tree, view)} has no element in the page.`);
  };
  return <IconButton icon={REVEAL_ICON} label="Reveal its element" onClick={() => session.attempt(reveal)} />;
}

function Heading({ view }: { view: ViewRecord }): JSX.Element {
  const { session } = usePanel();
  return (
    <header class="details-heading">
      <h2 class="clipped">{viewName(session.tree, view)}</h2>
      {view.elementKey !== undefined && <code class="view-key clipped">key={JSON.stringify(view.elementKey)}</code>}
      {view.server && <ServerMark />}
      <span class="muted">{view.kind === 'component' ? counted(view.renders, 'render') : view.kind}</span>
      <span class="spacer" />
      <SourceLink {...sourceOf(session, view.site, view)} />
      <CopyForAgent topic={{ tool: 'inspect', view: view.id, step: session.step }} />
      <RevealButton view={view} />
    </header>
  );
}

function TabList({ current, choose }: { current: Tab; choose: (tab: Tab) => void }): JSX.Element {
  const found = usePanel().findings.all.value.length;
  const onKeyDown = (event: KeyboardEvent): void => {
    const at = TABS.indexOf(current);
    const moves: Record<string, number> = { ArrowRight: at + 1, ArrowLeft: at - 1, Home: 0, End: -1 };
    if (!Object.hasOwn(moves, event.key)) return;
    event.preventDefault();
    const next = TABS.at(moves[event.key]! % TABS.length)!;
    choose(next);
    document.getElementById(`tab-${next}`)?.focus();
  };
  return (
    <div class="bar tabs" role="tablist" aria-label="Details" onKeyDown={onKeyDown}>
      {TABS.map((tab) => (
        <button
          key={tab}
          id={`tab-${tab}`}
          type="button"
          role="tab"
          tabIndex={tab === current ? 0 : -1}
          aria-selected={tab === current}
          aria-controls="details-body"
          onClick={() => choose(tab)}
        >
          {tab} {tab === 'Findings' && found > 0 && <span class="badge warning">{found}</span>}
        </button>
      ))}
    </div>
  );
}

function NoView(): JSX.Element {
  const { selection, session } = usePanel();
  const name = selection.bookmark.value.path.at(-1)?.name;
  // A selection that was stored while another app was inspected counts as none.
  if (name === undefined || !selection.bookmark.value.isFrom(session.history)) {
    return (
      <EmptyState title="No view is selected">
        Choose one in the tree, or pick one in the page, to see all that it inherits and who provides it.
      </EmptyState>
    );
  }
  return (
    <EmptyState title={`${name} is not mounted at this step`}>
      It is selected again as soon as it is back. Move along the timeline, or choose another view.
    </EmptyState>
  );
}

/** Up and down lead from row to row, which spares tabbing through each row's buttons. Escape leads to the tree. */
function moveFocus(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
  const { key, target, currentTarget } = event;
  if (target instanceof HTMLInputElement) return;
  if (key === 'Escape') document.querySelector<HTMLElement>('[role=tree]')?.focus();
  else if (key === 'ArrowDown' || key === 'ArrowUp') {
    const side = key === 'ArrowDown' ? Node.DOCUMENT_POSITION_FOLLOWING : Node.DOCUMENT_POSITION_PRECEDING;
    const stops = [...currentTarget.querySelectorAll<HTMLElement>(ARROW_STOPS)];
    const ahead = stops.filter((stop) => (target as Node).compareDocumentPosition(stop) & side);
    if (ahead.length === 0) return;
    ahead.at(key === 'ArrowDown' ? 0 : -1)?.focus();
  } else return;
  event.preventDefault();
  event.stopPropagation();
}

export function DetailsPane(): JSX.Element {
  const { session, selection, outline, layout } = usePanel();
  const row = selection.view.value;
  // As in the tree, a library's view that has its row only for the user's provider stands for that.
  const view = (row && outline.foldsLibrary.value && handedProvider(session.tree, row)) || row;
  const tab = layout.tab;
  const baseline = useSignal<Baseline>({ of: 'views' });

  const body = (): JSX.Element => {
    if (tab.value === 'Findings') return <FindingsTab />;
    if (!view) return <NoView />;
    if (tab.value === 'Compare') return <CompareTab view={view} baseline={baseline} />;
    const Body = BODIES[tab.value];
    // All views have the same environment keys, so that tab keeps its open rows when the selection changes. The other
    // tabs are mounted afresh for each view.
    return <Body key={tab.value === 'Environment' ? tab.value : view.id} view={view} />;
  };

  return (
    <section class="details" aria-label="Selected view" onKeyDown={moveFocus}>
      {view ? <Heading view={view} /> : <h2 class="visually-hidden">Details</h2>}
      {view && <RenderedBy view={view} />}
      {view && <WaitingLine view={view} />}
      <TabList current={tab.value} choose={(chosen) => (tab.value = chosen)} />
      <div id="details-body" class="details-body" role="tabpanel" tabIndex={0} aria-labelledby={`tab-${tab.value}`}>
        {body()}
      </div>
    </section>
  );
}
