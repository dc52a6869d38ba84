import { useEffect, useRef, useState } from 'react';
import { createRoot } from 'react-dom/client';

const COLOURS = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

function clear(canvas, n) {
  const gl = canvas.getContext('webgl2');
  gl.clearColor(...COLOURS[n % 3], 1);
  gl.clear(gl.COLOR_BUFFER_BIT);
  return gl;
}

/** Each paints the whole canvas in the colour for `n`, and may return a way to stop. */
const PAINTERS = {
  flat(canvas, n) {
    const context = canvas.getContext('2d');
    context.fillStyle = `rgb(${COLOURS[n % 3].map((it) => it * 255).join()})`;
    context.fillRect(0, 0, 200, 200);
  },
  webgl: (canvas, n) => void clear(canvas, n),
  'webgl-loop'(canvas, n) {
    const loop = () => (clear(canvas, n), (frame = requestAnimationFrame(loop)));
    let frame = requestAnimationFrame(loop);
    return () => cancelAnimationFrame(frame);
  },
  // As for finding what is under the pointer: the canvas shows what it did, though its buffer has been wiped.
  'webgl-picking'(canvas, n) {
    const gl = clear(canvas, n);
    const pick = () => {
      gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
      gl.clear(gl.COLOR_BUFFER_BIT);
      gl.bindFramebuffer(gl.FRAMEBUFFER, null);
    };
    requestAnimationFrame(() => requestAnimationFrame(pick));
  },
  noise(canvas) {
    const image = new ImageData(200, 200);
    for (let i = 0; i < image.data.length; i++) image.data[i] = i % 4 === 3 ? 255 : Math.random() * 256;
    canvas.getContext('2d').putImageData(image, 0, 0);
  },
  'handed-over': (canvas, n) => PAINTERS.flat((window.offscreen ??= canvas.transferControlToOffscreen()), n),
};

function Painter() {
  const [n, setN] = useState(0);
  const canvas = useRef(null);
  useEffect(() => PAINTERS[location.pathname.slice(1)](canvas.current, n), [n]);
  return (
    <main style={{ marginTop: 64 }}>
      <button onClick={() => setN(n + 1)}>Paint</button>
      <canvas ref={canvas} width={200} height={200} />
    </main>
  );
}

createRoot(document.getElementById('root')).render(<Painter />);
