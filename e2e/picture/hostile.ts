import { once } from 'node:events';
import { readFile, writeFile } from 'node:fs/promises';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { textOf } from '../../core/recording/fixtures/script.ts';
import { ROOT } from '../harness/bundle.ts';

/** A server of the test's own that counts connections, since some are opened with no request. */
export async function listen() {
  const heard: string[] = [];
  const server = createServer((socket) => {
    const at = heard.push('a connection') - 1;
    socket.on('error', () => {}).once('data', (data) => ((heard[at] = String(data).split('\r')[0]), socket.destroy()));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${server.address().port}/`, heard, close: () => server.close() };
}

const RUN = 'top.ran = true';

/** Each as `[name, attributes, text or children, namespace]`. */
function baits(url: string) {
  const css = `@import "${url}import"; @\\69mport "${url}escaped"; @font-face{font-family:x;src:url(${url}font)}
    *{font-family:x;cursor:url(${url}cursor),auto} p{background:u\\72l(${url}escape);content:image-set("${url}set" 1x)}`;
  const framed = `<link rel=preconnect href=${url}><img src=${url}nested><script>${RUN}</script>`;
  const everything = {
    src: url,
    href: url,
    data: url,
    srcset: url,
    poster: url,
    background: url,
    onload: RUN,
    onerror: RUN,
  };
  const names = `script SCRIPT img input video audio source track iframe IFRAME html:iframe frame object embed base portal
    fencedframe table body a area link`;
  return [
    ...names.split(/\s+/).map((name) => [name, { ...everything, type: name === 'input' ? 'image' : '' }, RUN]),
    ...['preconnect', 'dns-prefetch', 'prefetch', 'stylesheet', 'icon'].map((rel) => ['link', { rel, href: url }]),
    ['LINK', { REL: 'preconnect', HREF: url }],
    ['iframe', { SRC: url, sandbox: 'allow-scripts allow-same-origin' }],
    ['iframe', { srcdoc: framed }],
    ['meta', { 'http-equiv': 'refresh', content: `0;url=${url}` }],
    ['style', {}, css],
    ['p', { style: `background:url(${url}inline)` }, 'Still drawn'],
    ['a', { href: url, ping: url, target: '_top', style: 'position:fixed;inset:0' }, 'A link'],
    [
      'form',
      { action: url },
      [
        ['button', { formaction: url, autofocus: '' }, 'Send'],
        ['input', { id: 'parentNode' }],
      ],
    ],
    ['img', { name: 'documentElement', id: 'fonts' }],
    [
      'svg',
      { onload: RUN },
      [
        ['script', { href: url }, RUN, 'svg'],
        ...['image', 'use', 'feImage', 'a'].map((name) => [
          name,
          { 'href http://www.w3.org/1999/xlink': `${url}x.svg#x` },
          '',
          'svg',
        ]),
        ['image', {}, [['set', { attributeName: 'href', to: url }, '', 'svg']], 'svg'],
        ['rect', { fill: `url(${url}paint.svg#x)`, width: '9', height: '9' }, '', 'svg'],
      ],
      'svg',
    ],
    ['img', { src: 'asset:0' }],
    ['svg', {}, [['use', { href: 'asset:0#x' }, '', 'svg']], 'svg'],
  ];
}

/** A file whose page is all bait at step 2, and whose plain elements of step 3 get the same by changes at step 1. */
export async function writeHostileFile(path: string, url: string) {
  const nodes = [{ name: 'html', children: [2], document: 1 }, { name: '#document' }, { name: 'body', children: [] }];
  const add = ([name, attributes, inside = '', namespace]) => {
    const values = Object.fromEntries(Object.entries(attributes).map(([key, value]) => [`@${key}`, value]));
    const children =
      typeof inside === 'string' ? [nodes.push({ name: '#text', values: { text: inside } }) - 1] : inside.map(add);
    return nodes.push({ name, namespace, values, children }) - 1;
  };
  const armed = baits(url).map(add);
  const firstPlain = nodes.length;
  nodes[2].children = baits(url).map(add);
  const values = nodes.slice(firstPlain).flatMap((node, i) => {
    const changes = Object.entries(node.values).map(([field, before]) => ({
      target: { ref: firstPlain + i },
      field,
      before,
    }));
    node.values = {};
    return changes;
  });
  const moves = armed.map((ref) => ({ node: { ref }, parent: { ref: 2 }, next: null }));
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" onload="${RUN}"><g id="x"><script>${RUN}</script><image href="${url}sprite"/></g></svg>`;
  const picture = {
    first: 1,
    last: 3,
    takenAt: new Date().toISOString(),
    root: 0,
    nodes,
    changes: [
      { step: 2, values, moves: [], splices: [] },
      { step: 3, values: [], moves, splices: [] },
    ],
    assets: [{ type: 'text/html', svg }],
    views: [],
    media: {},
  };
  const file = JSON.parse(textOf(await readFile(join(ROOT, 'core/recording/fixtures/version-1.strata'))));
  await writeFile(path, JSON.stringify({ ...file, version: 2, pictures: [picture] }));
}
