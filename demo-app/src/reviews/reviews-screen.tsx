import { createContext, type VNode } from 'preact';
import { useContext, useEffect, useReducer, useState } from 'preact/hooks';
import type { Review } from './review.ts';

// This screen uses only hooks and context: it shows what Strata tells you about an app that knows nothing of it.

const ToneContext = createContext<'plain' | 'quiet' | 'featured'>('plain');
const AuthorContext = createContext('Anonymous');

type ReviewsAction = { type: 'loaded'; reviews: Review[] } | { type: 'posted'; review: Review };

function reduceReviews(reviews: Review[], action: ReviewsAction): Review[] {
  return action.type === 'loaded' ? action.reviews : [...reviews, action.review];
}

export function ReviewsScreen({ author }: { author: string }): VNode {
  const [reviews, dispatch] = useReducer(reduceReviews, []);
  const [problem, setProblem] = useState('');

  useEffect(() => {
    const controller = new AbortController();
    fetch('/api/reviews', { signal: controller.signal })
      .then((response) => response.json() as Promise<Review[]>)
      .then((loaded) => dispatch({ type: 'loaded', reviews: loaded }))
      .catch(() => controller.signal.aborted || setProblem('The reviews could not be loaded.'));
    return () => controller.abort();
  }, []);

  async function post(draft: Omit<Review, 'id'>): Promise<boolean> {
    const body = JSON.stringify({ ...draft, id: reviews.length + 1 });
    const response = await fetch('/api/reviews', { method: 'POST', body }).catch(() => undefined);
    if (response?.ok) dispatch({ type: 'posted', review: (await response.json()) as Review });
    setProblem(response?.ok ? '' : 'Your review could not be posted.');
    return response?.ok ?? false;
  }

  return (
    <AuthorContext.Provider value={author}>
      <ToneContext.Provider value="quiet">
        <header class="heading">
          <h1>Reviews</h1>
          <p>Plain hooks and context, with no runtime.</p>
        </header>
        {problem && (
          <p class="problem" role="alert">
            {problem}
          </p>
        )}
        <div class="columns">
          <ReviewList reviews={reviews} />
          <ReviewForm onPost={post} />
        </div>
      </ToneContext.Provider>
    </AuthorContext.Provider>
  );
}

function ReviewList({ reviews }: { reviews: Review[] }): VNode {
  return (
    <ul class="stack" aria-label="Reviews">
      {reviews.map((review) =>
        review.stars === 5 ? (
          <FeaturedReview key={review.id} review={review} />
        ) : (
          <ReviewCard key={review.id} review={review} />
        ),
      )}
    </ul>
  );
}

function FeaturedReview({ review }: { review: Review }): VNode {
  return (
    <ToneContext.Provider value="featured">
      <ReviewCard review={review} />
    </ToneContext.Provider>
  );
}

function ReviewCard({ review }: { review: Review }): VNode {
  const tone = useContext(ToneContext);
  const [helpful, setHelpful] = useState(0);
  return (
    <li class={`card review ${tone}`}>
      <span class="stars" role="img" aria-label={`${review.stars} of 5 stars`}>
        {'★'.repeat(review.stars).padEnd(5, '☆')}
      </span>
      <p>{review.text}</p>
      <footer class="row spread">
        <span class="muted">{review.author}</span>
        <button class="small" onClick={() => setHelpful(helpful + 1)}>
          Helpful ({helpful})
        </button>
      </footer>
    </li>
  );
}

function ReviewForm({ onPost }: { onPost: (draft: Omit<Review, 'id'>) => Promise<boolean> }): VNode {
  const author = useContext(AuthorContext);
  const [text, setText] = useState('');
  const [stars, setStars] = useState(4);

  async function submit(event: Event): Promise<void> {
    event.preventDefault();
    if (await onPost({ author, text, stars })) setText('');
  }

  return (
    <form class="card stack" onSubmit={(event) => void submit(event)}>
      <h2>Write as {author}</h2>
      <label class="field">
        Your review
        <textarea rows={3} value={text} onInput={(event) => setText(event.currentTarget.value)} />
      </label>
      <label class="field">
        Stars
        <select value={stars} onChange={(event) => setStars(Number(event.currentTarget.value))}>
          {[5, 4, 3, 2, 1].map((count) => (
            <option key={count}>{count}</option>
          ))}
        </select>
      </label>
      <button class="primary" disabled={!text.trim()}>
        Post review
      </button>
    </form>
  );
}
