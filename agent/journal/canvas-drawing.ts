import { isTag } from '../page/nodes.ts';
import { patchMembers } from '../page/patch.ts';
import { WeakList } from '../page/weak-list.ts';
import type { Realm } from './scopes.ts';

// Hears of each call that changes a canvas's pixels.

const PAINTS_2D = `clearRect drawFocusIfNeeded drawImage fill fillRect fillText putImageData reset stroke strokeRect
  strokeText`;
const PAINTS_WEBGL = `blitFramebuffer clear clearBufferfv drawArrays drawArraysInstanced drawElements
  drawElementsInstanced drawRangeElements`;
/** The methods with which extensions draw. */
const PAINTS_BY_EXTENSION = /^(drawArrays|drawElements|multiDraw)/;

type WebGl = WebGLRenderingContext;

/** The canvases whose pixels the browser wipes once it has shown them, as WebGL's by default. */
const wiped = new WeakSet<object>();
/** The canvases that a worker or WebGPU draws on. */
const unheard = new WeakSet<object>();
/** The canvases that got a context before anyone listened. */
let early: WeakList<HTMLCanvasElement> | undefined = new WeakList();

export const isWipedWhenShown = (canvas: Element): boolean => wiped.has(canvas);
export const isDrawnUnheard = (canvas: Element): boolean => unheard.has(canvas);

/** Call it before the realm's first script: asking a canvas later would decide which kind of context it has. */
export function noteContexts({ HTMLCanvasElement }: Realm): void {
  const seen = new WeakSet<object>();
  patchMembers<HTMLCanvasElement>(HTMLCanvasElement.prototype, 'getContext', (proceed, canvas, args) => {
    const context = proceed(args) as Partial<WebGl> | null;
    if (!context || seen.has(canvas)) return context;
    seen.add(canvas);
    early?.add(canvas);
    if (args[0] === 'webgpu') unheard.add(canvas);
    const isWebGl = String(args[0]).includes('webgl');
    if (args[0] === 'webgpu' || (isWebGl && !context.getContextAttributes!()?.preserveDrawingBuffer)) wiped.add(canvas);
    return context;
  });
  patchMembers<HTMLCanvasElement>(
    HTMLCanvasElement.prototype,
    'transferControlToOffscreen',
    (proceed, canvas, args) => {
      unheard.add(canvas);
      return proceed(args);
    },
  );
}

/** The canvases that may have been drawn on before `trapDrawing` was first called. Only the first call gives any. */
export function takeEarlyCanvases(): HTMLCanvasElement[] {
  const canvases = early?.list() ?? [];
  early = undefined;
  return canvases;
}

/** Leaner than `patchMembers`, since an app may make a hundred thousand of these calls for one frame. */
function beforeEach<Self>(owner: object | undefined, names: readonly string[], listener: (self: Self) => void): void {
  const handler: ProxyHandler<() => unknown> = {
    apply(method, self: Self | undefined, args) {
      if (self) listener(self);
      return Reflect.apply(method, self, args);
    },
  };
  for (const name of names) {
    const method: unknown = owner && Reflect.get(owner, name);
    if (typeof method === 'function') Reflect.set(owner!, name, new Proxy(method, handler));
  }
}

/** Calls `onDraw` before each change. */
export function trapDrawing(realm: Realm, onDraw: (canvas: HTMLCanvasElement) => void): void {
  /** The contexts that draw into a framebuffer of the app's, which changes nothing on show. */
  const diverted = new WeakSet<object>();
  const extended = new WeakSet<object>();
  const onPaint = ({ canvas }: { canvas: object }): void => {
    // Its `canvas` may be an `OffscreenCanvas`.
    if (isTag(canvas, 'canvas')) onDraw(canvas);
  };
  const onWebGlPaint = (context: WebGl): void => {
    if (!diverted.has(context)) onPaint(context);
  };
  beforeEach(realm.CanvasRenderingContext2D.prototype, PAINTS_2D.split(/\s+/), onPaint);
  beforeEach(realm.ImageBitmapRenderingContext.prototype, ['transferFromImageBitmap'], onPaint);
  for (const { prototype } of [realm.WebGLRenderingContext, realm.WebGL2RenderingContext].filter(Boolean)) {
    beforeEach(prototype, PAINTS_WEBGL.split(/\s+/), onWebGlPaint);
    patchMembers<WebGL2RenderingContext>(prototype, 'bindFramebuffer', (proceed, context, args) => {
      proceed(args);
      if (args[0] !== context.FRAMEBUFFER && args[0] !== context.DRAW_FRAMEBUFFER) return;
      if (args[1]) diverted.add(context);
      else diverted.delete(context);
    });
    patchMembers<WebGl>(prototype, 'getExtension', (proceed, context, args) => {
      const extension = proceed(args) as object | null;
      if (!extension || extended.has(extension)) return extension;
      extended.add(extension);
      const names = Object.keys(Object.getPrototypeOf(extension)).filter((it) => PAINTS_BY_EXTENSION.test(it));
      beforeEach(extension, names, () => onWebGlPaint(context));
      return extension;
    });
  }
}
