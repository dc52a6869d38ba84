import './find.css';
import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { askPlaces, type Place } from '../../core/query/find-value.ts';
import { counted } from '../../core/text/numbers.ts';
import { placeName } from '../../core/text/place-text.ts';
import { EmptyState } from '../controls/empty-state.tsx';
import { SourceLink } from '../controls/source-link.tsx';
import { usePanel } from '../model/panel-model.ts';
import { useTimeline } from '../timeline/timeline-model.ts';

const TYPING_PAUSE_MS = 300;
const PAGE = 200;

interface Answer {
  readonly text: string;
  /** The last step that was searched. */
  readonly last: number;
  readonly places: readonly Place[];
  readonly problem?: string;
}

/** A search reads the whole page and history, so it waits for a pause in the typing, and does not follow new steps. */
function useAnswer(text: string, round: number): Answer | undefined {
  const { client, history } = usePanel().session;
  const [answer, setAnswer] = useState<Answer>();
  useEffect(() => {
    let isWanted = text.trim() !== '';
    const give = (places: Place[], problem?: string): unknown =>
      isWanted && setAnswer({ text, last: client.history.last, places, ...(problem && { problem }) });
    const search = (): unknown =>
      isWanted && askPlaces(client, text).then(give, (error: Error) => give([], error.message));
    const timer = setTimeout(search, TYPING_PAUSE_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [text, round, client, history]);
  return answer?.text === text ? answer : undefined;
}

function PlaceRow({ place }: { place: Place }): JSX.Element {
  const { session, selection } = usePanel();
  const timeline = useTimeline();
  const { kind, step, event, ref, excerpt, line } = place;
  const show = async (): Promise<void> => {
    if (event && kind === 'response') timeline.reveal(timeline.section, event);
    timeline.travel.goTo(step);
    await timeline.travel.settled();
    if (ref && session.tree.views.has(ref.id)) selection.select(ref.id);
  };
  return (
    <li>
      <button type="button" class="place" title={`Show step ${step}`} onClick={() => session.attempt(show)}>
        <span class="place-step muted">{step}</span> <span class="badge">{kind}</span>{' '}
        <code class="clipped" title={placeName(place)}>
          {placeName(place)}
        </code>{' '}
        <span class="place-value code clipped">{excerpt}</span>
      </button>{' '}
      <p class="place-source">
        {ref && <span class="place-view clipped">{ref.label}</span>} <SourceLink line={line} />
      </p>
    </li>
  );
}

function Places({ answer, onAgain }: { answer: Answer; onAgain: () => void }): JSX.Element {
  const { session, outline } = usePanel();
  const [limit, setLimit] = useState(PAGE);
  const [showsAll, setShowsAll] = useState(false);
  const own = answer.places.filter((it) => !it.isLibrary);
  const places = showsAll || own.length === 0 || !outline.foldsLibrary.value ? answer.places : own;
  const folded = answer.places.length - places.length;
  return (
    <div class="find-results">
      <ol aria-label="Places">
        {places.slice(0, limit).map((place, i) => (
          <PlaceRow key={i} place={place} />
        ))}
      </ol>
      <p class="find-summary muted" role="status">
        {answer.problem ?? `${counted(places.length, 'place')} up to step ${answer.last}.`}{' '}
        {places.length > limit && (
          <button type="button" class="link" onClick={() => setLimit(limit + PAGE)}>
            Show more
          </button>
        )}{' '}
        {folded > 0 && (
          <button type="button" class="link" onClick={() => setShowsAll(true)}>
            Show {folded} in libraries
          </button>
        )}{' '}
        {session.history.last > answer.last && (
          <button type="button" class="link" onClick={onAgain}>
            Search again
          </button>
        )}
      </p>
    </div>
  );
}

export function FindPane(): JSX.Element {
  const { layout } = usePanel();
  const text = layout.finding.value ?? '';
  const [round, setRound] = useState(0);
  const answer = useAnswer(text, round);
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => input.current!.focus(), []);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Enter') setRound(round + 1);
    else if (event.key === 'Escape') layout.showTree();
    else return;
    event.stopPropagation();
  };
  return (
    <section class="find-pane" aria-label="Find">
      <div class="bar">
        <input
          ref={input}
          type="text"
          value={text}
          placeholder="A value that you see: NaN, Ada, 19.99"
          spellcheck={false}
          aria-label="Find a value"
          onInput={(event) => (layout.finding.value = event.currentTarget.value)}
          onKeyDown={onKeyDown}
        />
      </div>
      {answer ? (
        <Places key={text} answer={answer} onAgain={() => setRound(round + 1)} />
      ) : text.trim() ? (
        <p class="find-summary muted">Searching…</p>
      ) : (
        <EmptyState title="Where did a value come from?">
          Type it to list each input, response, state, context and prop that held it, earliest first.
        </EmptyState>
      )}
    </section>
  );
}
