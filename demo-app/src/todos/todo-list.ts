import { ObservableModel } from 'strata-devtools/runtime';

export class Todo extends ObservableModel {
  readonly id: number;
  readonly title: string;
  done = false;

  constructor(id: number, title: string) {
    super();
    this.id = id;
    this.title = title;
  }
}

export class TodoList extends ObservableModel {
  todos = [new Todo(1, 'Water the fern'), new Todo(2, 'Turn the money plant')];

  get remaining(): number {
    return this.todos.filter((todo) => !todo.done).length;
  }

  add(title: string): void {
    this.todos.push(new Todo((this.todos.at(-1)?.id ?? 0) + 1, title));
  }

  clearDone(): void {
    this.todos = this.todos.filter((todo) => !todo.done);
  }
}
