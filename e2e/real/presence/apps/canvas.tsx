import { createContext, useContext } from 'react';
import { createRoot } from 'react-dom/client';
import { Circle, Layer, Stage } from 'react-konva';

const Paint = createContext('grey');
window.dots = {};

function Dot({ name }) {
  const keep = (dot) => void (window.dots[name] = dot);
  return <Circle ref={keep} radius={8} fill={useContext(Paint)} />;
}

function Board() {
  return (
    <Stage width={40} height={40}>
      <Layer>
        <Dot key="left" name="left" />
        <Dot key="right" name="right" />
      </Layer>
    </Stage>
  );
}

createRoot(document.getElementById('root')).render(
  <Paint value="orange">
    <Board />
  </Paint>,
);
