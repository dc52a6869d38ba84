import { closestCenter, DndContext, DragOverlay } from '@dnd-kit/core';
import { arrayMove, SortableContext, useSortable, verticalListSortingStrategy } from '@dnd-kit/sortable';
import { CSS } from '@dnd-kit/utilities';
import { AnimatePresence, motion } from 'motion/react';
import { useLayoutEffect, useState } from 'react';
import { createRoot } from 'react-dom/client';

const STYLE = `
  :root { --paper: #f6f6f6; --card: #fff; --ink: #111 }
  :root[data-theme=dark] { --paper: #111; --card: #333; --ink: #eee; color-scheme: dark }
  body { margin: 64px 24px; font: 18px sans-serif; background: var(--paper); color: var(--ink); transition: background .1s }
  ul { width: 420px; height: 380px; padding: 0; overflow: auto }
  .card { display: block; margin: 0 0 8px; padding: 16px; background: var(--card); border: 1px solid gray }
  .card:hover { border-color: crimson; outline: 3px solid crimson; outline-offset: -3px }
  .card:active { cursor: grabbing }
  .veil { position: fixed; inset: 0; display: grid; place-items: center; background: #0009 }
  aside { position: absolute; top: 120px; left: 500px; width: 240px; height: 200px; background: seagreen }
`;
const QUICK = { duration: 0.12 };

function Card({ id }) {
  const { attributes, listeners, setNodeRef, transform, transition, isDragging } = useSortable({ id });
  const style = { transform: CSS.Transform.toString(transform), transition, opacity: isDragging ? 0.3 : 1 };
  return (
    <li className="card" ref={setNodeRef} style={style} {...attributes} {...listeners}>
      {id}
    </li>
  );
}

function Board() {
  const [tasks, setTasks] = useState(() => Array.from({ length: 14 }, (_, i) => `Task ${i + 1}`));
  const [dragged, setDragged] = useState(null);
  const [isDark, setDark] = useState(false);
  const [isAdding, setAdding] = useState(false);
  const [hasDetails, setDetails] = useState(false);
  useLayoutEffect(() => void (document.documentElement.dataset.theme = isDark ? 'dark' : 'light'), [isDark]);
  const drop = ({ active, over }) => {
    if (over) setTasks(arrayMove(tasks, tasks.indexOf(active.id), tasks.indexOf(over.id)));
    setDragged(null);
  };
  const add = (form) => (setTasks([form.get('title'), ...tasks]), setAdding(false));
  return (
    <>
      <style>{STYLE}</style>
      <motion.button whileHover={{ scale: 1.3 }} transition={QUICK} onClick={() => setDark(!isDark)}>
        Theme
      </motion.button>{' '}
      <button onClick={() => setAdding(true)}>New task</button>{' '}
      <button onClick={() => setDetails(!hasDetails)}>Details</button>
      <DndContext
        collisionDetection={closestCenter}
        onDragStart={({ active }) => setDragged(active.id)}
        onDragEnd={drop}
      >
        <SortableContext items={tasks} strategy={verticalListSortingStrategy}>
          <ul>
            {tasks.map((id) => (
              <Card key={id} id={id} />
            ))}
          </ul>
        </SortableContext>
        <DragOverlay>{dragged && <div className="card">{dragged}</div>}</DragOverlay>
      </DndContext>
      <motion.aside animate={{ opacity: hasDetails ? 1 : 0.2, x: hasDetails ? 0 : 120 }} transition={QUICK} />
      <AnimatePresence>
        {isAdding && (
          <motion.div
            className="veil"
            initial={{ opacity: 0 }}
            animate={{ opacity: 1 }}
            exit={{ opacity: 0 }}
            transition={QUICK}
          >
            <form role="dialog" className="card" action={add}>
              <input name="title" aria-label="Title" autoFocus /> <button>Add</button>
            </form>
          </motion.div>
        )}
      </AnimatePresence>
    </>
  );
}

createRoot(document.getElementById('root')).render(<Board />);
