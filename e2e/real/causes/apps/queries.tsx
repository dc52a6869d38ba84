import { configureStore } from '@reduxjs/toolkit';
import { createApi, fetchBaseQuery } from '@reduxjs/toolkit/query/react';
import { QueryClient, QueryClientProvider, useMutation, useQuery } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { Provider } from 'react-redux';

const api = createApi({
  baseQuery: fetchBaseQuery({ baseUrl: '/api/' }),
  tagTypes: ['Posts'],
  endpoints: (build) => ({
    getPosts: build.query({ query: () => 'posts', providesTags: ['Posts'] }),
    addPost: build.mutation({ query: (body) => ({ url: 'posts', method: 'POST', body }), invalidatesTags: ['Posts'] }),
  }),
});
const { useGetPostsQuery, useAddPostMutation } = api;
const store = configureStore({
  reducer: { [api.reducerPath]: api.reducer },
  middleware: (usual) => usual().concat(api.middleware),
});

function Posts() {
  const { data: posts } = useGetPostsQuery();
  const [addPost] = useAddPostMutation();
  return <button onClick={() => addPost({ title: 'Hello' })}>Save {posts?.path}</button>;
}

function useAuthors() {
  return useQuery({ queryKey: ['authors', 1], queryFn: async () => (await fetch('/api/authors')).json() });
}

function Authors() {
  const { data: authors = {} } = useAuthors();
  const follow = useMutation({ mutationKey: ['follow'], mutationFn: () => fetch('/api/follow', { method: 'POST' }) });
  return <button onClick={() => follow.mutate()}>Follow {authors.path}</button>;
}

createRoot(document.getElementById('root')).render(
  <Provider store={store}>
    <QueryClientProvider client={new QueryClient()}>
      <Posts />
      <Authors />
    </QueryClientProvider>
  </Provider>,
);
