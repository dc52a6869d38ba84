export function loader() {
  return new Response('<!doctype html><p>Paid</p>', { headers: { 'content-type': 'text/html' } });
}
