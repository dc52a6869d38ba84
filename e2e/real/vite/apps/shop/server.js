import { createServer } from 'node:http';
import { createServer as createVite } from 'vite';

const [way, port] = process.argv.slice(2);
const page = (scripts) => `<!doctype html><link rel="icon" href="data:,"><div id="root"></div>${scripts}`;
const server = createServer();

/** Vite has a port of its own, and never sees the page: the way of Rails and Laravel. */
async function beside() {
  const vite = await (await createVite({ server: { host: '127.0.0.1', port: 0 } })).listen();
  const [origin] = vite.resolvedUrls.local;
  const html = page(`
    <script type="module" src="${origin}@vite/client"></script>
    <script type="module" src="${origin}@id/@vitejs/plugin-react/preamble"></script>
    <script type="module" src="${origin}src/main.jsx"></script>`);
  return (_, response) => response.end(html);
}

/** Vite is mounted at its base, which is taken off the address first, as Express does. */
async function mounted() {
  const vite = await createVite({
    base: '/shop/',
    appType: 'custom',
    server: { middlewareMode: true, hmr: { server } },
  });
  const html = await vite.transformIndexHtml('/', page('<script type="module" src="/src/main.jsx"></script>'));
  return (request, response) => {
    if (!request.url.startsWith('/shop/')) return response.end(html);
    request.originalUrl = request.url;
    request.url = request.url.slice('/shop'.length);
    vite.middlewares(request, response);
  };
}

const handle = await { beside, mounted }[way]();
server.on('request', (request, response) => {
  if (request.url === '/stock.json') response.end('{ "item": "tea" }');
  else handle(request, response);
});
server.listen(port, '127.0.0.1');
