import { createRoot } from 'react-dom/client';
import { createBrowserRouter, Form, redirect, RouterProvider } from 'react-router';

async function subscribe({ request }) {
  const form = await request.formData();
  await fetch('/api/readers', { method: 'POST', body: form.get('name') });
  return redirect('/thanks');
}

const signUp = (
  <Form method="post">
    <input name="name" aria-label="Name" />
    <button>Subscribe</button>
  </Form>
);
const router = createBrowserRouter([
  { path: '/', element: signUp, action: subscribe },
  { path: '/thanks', element: <h1>Thanks</h1> },
]);

createRoot(document.getElementById('root')).render(<RouterProvider router={router} />);
