import {
  QueryClient,
  QueryClientProvider,
  useMutation,
  useQueries,
  useQuery,
  useSuspenseQuery,
} from '@tanstack/react-query';
import { Suspense, useState } from 'react';
import {
  createBrowserRouter,
  Link,
  NavLink,
  Outlet,
  RouterProvider,
  useLoaderData,
  useNavigation,
  useParams,
  useSearchParams,
} from 'react-router';
import { mount } from './mount.tsx';

const BOOKS = ['Emma', 'Middlemarch', 'Ulysses'];

/** The test server echoes each request, so everything shown here has been through the network. */
async function request(path, init?) {
  return (await fetch(`/api/${path}`, init)).json();
}

function Layout() {
  const { state } = useNavigation();
  return (
    <>
      <nav>
        <NavLink to="/">Books</NavLink> <NavLink to="/shelves">Shelves</NavLink> <NavLink to="/about">About</NavLink>
      </nav>
      <main aria-busy={state !== 'idle'}>
        <Suspense fallback={<p>Loading…</p>}>
          <Outlet />
        </Suspense>
      </main>
    </>
  );
}

function BookList() {
  const [params, setParams] = useSearchParams();
  const search = params.get('search') ?? '';
  const books = useQuery({
    queryKey: ['books', search],
    queryFn: async () => {
      const { query } = await request(`books?search=${search}`);
      return BOOKS.filter((title) => title.toLowerCase().includes(query.search));
    },
  });
  return (
    <>
      <input aria-label="Search" value={search} onChange={(event) => setParams({ search: event.target.value })} />
      {books.isPending && <p>Loading…</p>}
      <ul>
        {books.data?.map((title) => (
          <li key={title}>
            <Link to={`/books/${title}`}>{title}</Link>
          </li>
        ))}
      </ul>
    </>
  );
}

function Book() {
  const { title } = useParams();
  const [review, setReview] = useState('');
  const book = useSuspenseQuery({ queryKey: ['book', title], queryFn: () => request(`books/${title}`) });
  const post = useMutation({ mutationFn: () => request('reviews', { method: 'POST', body: review }) });
  return (
    <article>
      <h2>{`${title}, from ${book.data.path}`}</h2>
      <input aria-label="Review" value={review} onChange={(event) => setReview(event.target.value)} />
      <button onClick={() => post.mutate()}>Post</button>
      {post.isSuccess && <p>{`Posted: ${post.data.body}`}</p>}
    </article>
  );
}

function Shelves() {
  const shelves = useQueries({
    queries: ['read', 'unread'].map((shelf) => ({ queryKey: ['shelf', shelf], queryFn: () => request(shelf) })),
  });
  return <p>{shelves.map(({ data }) => data?.path ?? 'Loading…').join(' and ')}</p>;
}

function About() {
  const about = useLoaderData();
  return <p>{`Loaded from ${about.path}`}</p>;
}

const router = createBrowserRouter([
  {
    element: <Layout />,
    children: [
      { path: '/', element: <BookList /> },
      { path: '/books/:title', element: <Book /> },
      { path: '/shelves', Component: Shelves },
      { path: '/about', element: <About />, loader: () => request('about') },
    ],
  },
]);

mount(
  'Library',
  <QueryClientProvider client={new QueryClient({ defaultOptions: { queries: { staleTime: Infinity } } })}>
    <RouterProvider router={router} />
  </QueryClientProvider>,
);
