import type { VNode } from 'preact';
import { bind, dismiss, Sheet, useEnvironment, useObject, useViewState } from 'strata-devtools/runtime';
import { Checkbox, Heading, TextField } from '../shell/controls.tsx';
import { Surface } from '../shell/theme.tsx';
import { TodoList } from './todo-list.ts';

export function TodosScreen(): VNode {
  const list = useObject(TodoList);
  const isAdding = useViewState(false);
  return (
    <div class="narrow">
      <Heading title="To-do">
        {list.remaining} of {list.todos.length} left for your plants.
      </Heading>
      <div class="card">
        <ul class="list" aria-label="To-do">
          {list.todos.map((todo) => (
            <li key={todo.id}>
              <Checkbox label={todo.title} checked={bind(todo, 'done')} />
            </li>
          ))}
        </ul>
        <footer class="row spread">
          <button class="primary" onClick={() => isAdding.set(true)}>
            New to-do
          </button>
          <button class="quiet" disabled={list.remaining === list.todos.length} onClick={() => list.clearDone()}>
            Clear done
          </button>
        </footer>
      </div>
      <Sheet open={isAdding} label="New to-do">
        <AddTodo />
      </Sheet>
    </div>
  );
}

function AddTodo(): VNode {
  const list = useObject(TodoList);
  const close = useEnvironment(dismiss);
  const title = useViewState('');

  function submit(event: Event): void {
    event.preventDefault();
    list.add(title.value.trim());
    close();
  }

  return (
    <Surface class="card sheet">
      <form class="stack" onSubmit={submit}>
        <h2>New to-do</h2>
        <TextField label="What needs doing?" text={title} />
        <div class="row end">
          <button type="button" class="quiet" onClick={() => close()}>
            Cancel
          </button>
          <button class="primary" disabled={!title.value.trim()}>
            Add
          </button>
        </div>
      </form>
    </Surface>
  );
}
