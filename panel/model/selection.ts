import { batch, computed, signal, untracked } from '@preact/signals';
import * as v from 'valibot';
import { isUsersComponent } from '../../core/environment/owners.ts';
import { leadingViews } from '../../core/environment/users-first.ts';
import type { History } from '../../core/history/history.ts';
import { isLibrary, NONE, type ViewId, type ViewRecord } from '../../core/history/model.ts';
import { rowOf } from '../../core/outline/outline.ts';
import type { Tree } from '../../core/history/tree.ts';
import type { Session } from './session.ts';
import { storedSignal } from './stored-signal.ts';

/** `slot` is a view's `pathPart`. Selections are stored, so the field keeps the name that was first released. */
const PathSchema = v.array(v.object({ name: v.string(), slot: v.string() }));
type Path = v.InferOutput<typeof PathSchema>;

/** Holds on to a view through re-mounts and page loads: by id while that lasts, then by path. */
export class Bookmark {
  readonly path: Path;
  readonly #id: ViewId;
  readonly #history: WeakRef<History> | undefined;

  constructor(path: Path, id: ViewId = NONE, history?: History) {
    this.path = path;
    this.#id = id;
    this.#history = history && new WeakRef(history);
  }

  static at(history: History, tree: Tree, id: ViewId): Bookmark {
    const path: Path = [];
    const find = (it: ViewId): ViewRecord | undefined => tree.views.get(it) ?? history.findView(it);
    for (let view = find(id); view; view = find(view.parent)) path.push({ name: view.name, slot: view.pathPart });
    return new Bookmark(path.reverse(), id, history);
  }

  /** Another history gives the same ids to other views. */
  isFrom(history: History): boolean {
    return this.#history?.deref() === history;
  }

  find(history: History, tree: Tree): ViewRecord | undefined {
    const same = this.isFrom(history) ? tree.views.get(this.#id) : undefined;
    if (same) return same;
    let found = [NONE];
    for (const { name, slot } of this.path) {
      found = found.flatMap((parent) =>
        tree.childrenOf(parent).filter((id) => {
          const view = tree.views.get(id)!;
          return view.pathPart === slot && view.name === name;
        }),
      );
    }
    return tree.views.get(found[0] ?? NONE);
  }
}

export class Selection {
  readonly #session: Session;
  readonly #storedPath = storedSignal('selection', PathSchema, []);
  readonly #chosen = signal(new Bookmark(this.#storedPath.peek()));
  readonly #picked = signal<ViewId>(NONE);
  readonly #history = computed(() => this.#session.history);

  /** The default selection: the first of the user's views, until the user chooses a view that this page has. */
  readonly #standIn = computed(() => {
    const { history, tree } = this.#session;
    const chosen = this.#chosen.value;
    if (chosen.isFrom(history) || chosen.find(history, tree)) return NONE;
    const components = leadingViews(tree).filter(({ kind }) => kind === 'component');
    return (components.find(isUsersComponent) ?? components.find((it) => !isLibrary(it)))?.id ?? NONE;
  });

  /** A new object for each choice, even of the same view, so that the tree can reveal it again. */
  readonly bookmark = computed(() => {
    const id = this.#standIn.value;
    if (id === NONE) return this.#chosen.value;
    const history = this.#history.value;
    return untracked(() => Bookmark.at(history, this.#session.tree, id));
  });

  /** The library's view that was picked in the page, if the user's component around it was selected instead. */
  readonly picked = computed(() => {
    const { history, tree } = this.#session;
    return this.#chosen.value.isFrom(history) ? tree.views.get(this.#picked.value) : undefined;
  });

  /** Undefined if nothing is selected, or the view is not mounted at the step shown. */
  readonly view = computed(() => this.bookmark.value.find(this.#session.history, this.#session.tree));

  constructor(session: Session) {
    this.#session = session;
  }

  select(id: ViewId, picked = id): void {
    const { history, tree } = this.#session;
    const bookmark = Bookmark.at(history, tree, rowOf(tree, id)?.id ?? id);
    batch(() => {
      this.#chosen.value = bookmark;
      this.#picked.value = picked === id ? NONE : picked;
      this.#storedPath.value = bookmark.path;
    });
  }
}
