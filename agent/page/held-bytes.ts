import { isElement, isTag } from './nodes.ts';

// Estimates of the memory that the browser's own objects take, for the history's limit.

/** An element, with the framework's data on it. */
const ELEMENT_BYTES = 600;
/** What an inline style, or being part of an SVG, adds to that. */
const STYLED_BYTES = 1_200;
const STYLED = '[style],svg,svg *';
/** A frame's window, with its own set of built-ins and its own agent. */
const FRAME_BYTES = 1_500_000;
const PIXEL_BYTES = 4;
const HEAVY = 'iframe,canvas,img,textarea';

function extraBytes(element: Element): number {
  if (isTag(element, 'iframe')) return element.srcdoc.length;
  if (isTag(element, 'canvas')) return element.width * element.height * PIXEL_BYTES;
  if (isTag(element, 'textarea')) return element.textLength;
  // An image is kept as its file. Its pixels are decoded only while it is on show.
  return isTag(element, 'img') ? element.src.length + (element.naturalWidth * element.naturalHeight) / 4 : 0;
}

/** For a node that is out of the page, with all that is in it. `contentOf` gives the root that a frame had. */
export function bytesOfTree(node: Node, contentOf: (frame: Element) => Element | null = () => null): number {
  const text = node.textContent?.length ?? 0;
  if (!isElement(node)) return ELEMENT_BYTES + text;
  const inside = node.firstElementChild ? node.getElementsByTagName('*').length : 0;
  const styled = Number(node.hasAttribute('style')) + (inside && node.querySelectorAll(STYLED).length);
  let bytes = (inside + 1) * ELEMENT_BYTES + styled * STYLED_BYTES + text;
  for (const element of inside > 0 ? [node, ...node.querySelectorAll(HEAVY)] : [node]) {
    const content = isTag(element, 'iframe') && contentOf(element);
    bytes += extraBytes(element) + (content ? bytesOfFrame(content) : 0);
  }
  return bytes;
}

/** For the root element of a frame's document that has been unloaded. */
export function bytesOfFrame(root: Element): number {
  return FRAME_BYTES + bytesOfTree(root);
}

/** Zero for an object whose size cannot be known. */
export function knownBytes(object: object): number {
  try {
    return askSize(object);
  } catch {
    // A proxy, on which the browser's getters fail.
    return 0;
  }
}

function askSize(object: object): number {
  if (object instanceof Node) return object.isConnected ? 0 : bytesOfTree(object);
  if (object instanceof Blob) return object.size;
  if (object instanceof ImageBitmap || object instanceof OffscreenCanvas)
    return object.width * object.height * PIXEL_BYTES;
  if (object instanceof AudioBuffer) return object.length * object.numberOfChannels * Float32Array.BYTES_PER_ELEMENT;
  return ArrayBuffer.isView(object) ? object.buffer.byteLength : 0;
}
