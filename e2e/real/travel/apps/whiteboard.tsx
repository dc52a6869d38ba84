import 'tldraw/tldraw.css';
import { getAssetUrls } from '@tldraw/assets/selfHosted';
import { createRoot } from 'react-dom/client';
import { Tldraw } from 'tldraw';

// A development build reports to no one, and its fonts and icons come from the test's own server.
createRoot(document.getElementById('root')).render(
  <div style={{ position: 'fixed', inset: 0 }}>
    <Tldraw assetUrls={getAssetUrls({ baseUrl: '/api' })} onMount={(editor) => void (window.editor = editor)} />
  </div>,
);
