import { inMicrotask } from '../page/clock.ts';
import type { OpenExchange } from './exchanges.ts';

const UPLOAD_EVENTS = ['progress', 'load'];

function headersOf(xhr: XMLHttpRequest): [string, string][] {
  const lines = xhr.getAllResponseHeaders().split('\r\n').filter(Boolean);
  return lines.map((line) => [line.slice(0, line.indexOf(':')), line.slice(line.indexOf(':') + 2)]);
}

function markupOf(parsed: Document | null): string {
  if (parsed?.contentType === 'text/html')
    return `${parsed.doctype ? '<!doctype html>' : ''}${parsed.documentElement.outerHTML}`;
  return parsed ? new XMLSerializer().serializeToString(parsed) : '';
}

/** Puts what one sending of the object brings on the tape. Returns the function that stops that. */
export function followXhr(
  xhr: XMLHttpRequest,
  exchange: OpenExchange,
  guard: (body: (event?: Event) => void) => (event?: Event) => void,
): () => void {
  let hasHead = false;
  let length = 0;
  let isOver = false;
  const isText = (): boolean => xhr.responseType === '' || xhr.responseType === 'text';
  const noteState = (): void => {
    const { readyState, status, statusText, responseURL, responseType } = xhr;
    if (readyState < xhr.HEADERS_RECEIVED || status === 0) return;
    const redirectedTo = responseURL && responseURL !== exchange.facts.url ? responseURL : undefined;
    if (!hasHead) exchange.head({ status, statusText, headers: headersOf(xhr), redirectedTo });
    hasHead = true;
    if (readyState === xhr.LOADING && isText() && exchange.wantsBody && xhr.responseText.length > length) {
      exchange.chunk(new TextEncoder().encode(xhr.responseText.slice(length)));
      length = xhr.responseText.length;
    }
    if (readyState !== xhr.DONE) return;
    if (!exchange.wantsBody) exchange.end();
    else if (responseType === 'document') exchange.end(markupOf(xhr.responseXML));
    else if (responseType === 'json') exchange.end(JSON.stringify(xhr.response));
    else
      exchange.end(
        responseType === 'arraybuffer'
          ? new Uint8Array(xhr.response as ArrayBuffer).slice()
          : (xhr.response as string | Blob),
      );
  };
  const listeners = {
    readystatechange: guard(noteState),
    // A synchronous request has only this.
    load: guard(() => hasHead || noteState()),
    progress: guard((event) => exchange.progress(event as ProgressEvent)),
    error: guard(() => exchange.fail('error')),
    timeout: guard(() => exchange.fail('timeout')),
  };
  for (const [type, listener] of Object.entries(listeners)) xhr.addEventListener(type, listener, true);
  const onUpload = guard((event) => exchange.progress(event as ProgressEvent, event!.type as 'progress' | 'load'));
  // A listener that is there as the request is sent would make the browser ask the server first.
  inMicrotask(() => UPLOAD_EVENTS.forEach((type) => isOver || xhr.upload.addEventListener(type, onUpload, true)));
  return () => {
    isOver = true;
    for (const type of UPLOAD_EVENTS) xhr.upload.removeEventListener(type, onUpload, true);
    // The app's own listener may have come first, and be opening the object again.
    if (xhr.readyState === xhr.DONE) listeners.readystatechange();
    for (const [type, listener] of Object.entries(listeners)) xhr.removeEventListener(type, listener, true);
  };
}
