import { computed, effect, signal, untracked } from '@preact/signals';
import * as v from 'valibot';
import { foldsAway, leadingViews } from '../../core/environment/users-first.ts';
import { keyTest } from '../../core/filter/scope.ts';
import { isKeyTerm } from '../../core/filter/terms.ts';
import { depthOf } from '../../core/filter/values.ts';
import { flatOutline } from '../../core/outline/flat-outline.ts';
import { isLibrary, NONE, type Provision, type ViewId, type ViewRecord } from '../../core/history/model.ts';
import type { Client } from '../../core/client/client.ts';
import { isLibraryView, type Rows, selectRows, viewsOnRow } from '../../core/outline/rows.ts';
import type { Tree } from '../../core/history/tree.ts';
import { needCellNames, needViewNames, needViewValues } from '../../core/query/filter-needs.ts';
import type { FilterState } from './filter-state.ts';
import { follow, trail } from './follow.ts';
import type { Selection } from './selection.ts';
import type { Session } from './session.ts';
import { storedSignal } from './stored-signal.ts';
import { ViewMatches } from './view-matches.ts';

const FETCH_DELAY_MS = 100;
const QUIET_MS = 400;
const LARGE_TREE = 10_000;

interface Parts {
  session: Session;
  selection: Selection;
  filter: FilterState;
}

/**
 * The first `treeAt` for a past step copies the whole tree. For a large one, this does that early, while the panel is
 * idle.
 */
function prepareForTravel({ history, status }: Client): void {
  if (status.mode !== 'live' || history.head.views.size < LARGE_TREE || history.last === history.first) return;
  flatOutline(history, history.treeAt(history.last - 1), history.last - 1);
}

/** Which rows the tree shows. Each computed here passes a change on only if it matters, so most steps list no rows. */
export class Outline {
  /** The user's choice, once they have made one. */
  readonly choseToFold = storedSignal('folds-library', v.optional(v.boolean()), undefined);
  readonly foldsLibrary = computed(() => this.choseToFold.value ?? true);
  readonly collapsed = signal<ReadonlySet<ViewId>>(new Set());

  readonly #parts: Parts;
  readonly #matching: ViewMatches;
  readonly #history = computed(() => this.#parts.session.history);
  readonly #step = computed(() => this.#parts.session.step);
  readonly #tree = computed(() => this.#parts.session.tree);
  readonly #shape = computed(() => this.#parts.session.tree.shapeVersion);
  readonly #needsMet = computed(() => (follow(this.#tree, this.#step), new Set<string>()));

  /** The views that pass the filter, if there is one. */
  readonly matches = computed(() => this.#matching.current.value);

  /** The keys that the filter's `provides:` terms name. */
  readonly soughtKeys = computed(() => {
    const { filter, session } = this.#parts;
    const terms = filter.current.value.terms.filter((term) => !term.negated);
    return new Set(terms.flatMap((term) => (term.field === 'provides' ? [...keyTest(session.tree, term).keys] : [])));
  });

  /** The id of a root that gets no row: it is the only root, and sets no key but those that are folded away. */
  readonly #silentRoot = computed(() => {
    const { tree } = this.#parts.session;
    const [root, second] = tree.childrenOf(NONE).map((id) => tree.views.get(id)!);
    if (root?.kind !== 'root' || second) return NONE;
    const counts = ({ key }: Provision): boolean => !this.foldsLibrary.value || !isLibrary(tree.keys.get(key));
    return viewsOnRow(tree, root).some((it) => it.provides.some(counts) || it.overrides.length > 0) ? NONE : root.id;
  });

  /** The selected view keeps its row, even if it is a library's. */
  readonly #keptLibraryView = computed(() => {
    const view = this.#parts.selection.view.value;
    return view && foldsAway(this.#parts.session.tree, view) ? view.id : NONE;
  });

  /**
   * For each row of the flat outline, 1 if it is a library's, -1 if not, and 0 until that is asked. The answers outlast
   * filters, and steps that keep the shape.
   */
  readonly #libraryRows = computed(() => {
    follow(this.#shape, this.#parts.session.named);
    return new Int8Array(this.#tree.value.views.size);
  });

  readonly rows = computed((): Rows => {
    follow(this.#tree, this.#shape);
    const { session } = this.#parts;
    const [{ history, tree, step }, index] = untracked(() => [session.client, session.index] as const);
    const matches = this.matches.value;
    const silentRoot = this.#silentRoot.value;
    const folds = this.foldsLibrary.value;
    const isFolded = this.#foldTest(tree);
    const libraryRows = folds && this.#libraryRows.value;
    const hides = (id: ViewId, i: number): boolean =>
      libraryRows &&
      (libraryRows[i] ||= isLibraryView(tree, index.view(id)!) ? 1 : -1) > 0 &&
      isFolded(index.view(id)!);
    return selectRows(flatOutline(history, tree, step), {
      collapsed: matches || this.collapsed.value.size === 0 ? undefined : this.collapsed.value,
      shows: (id, i) => (matches ? matches.flags[i] === 1 : id !== silentRoot) && !hides(id, i),
    });
  });

  constructor(parts: Parts) {
    this.#parts = parts;
    this.#matching = new ViewMatches(parts.session, parts.filter);
  }

  /** Keeps what the rows depend on up to date. Returns the function that stops that. */
  start(): () => void {
    const { session, selection, filter } = this.#parts;
    const stops = [
      this.#matching.start(),
      // The same ids stand for other views in another history.
      this.#history.subscribe(() => (this.collapsed.value = new Set())),
      selection.bookmark.subscribe(() => this.#reveal()),
      effect(() => {
        const { client } = session;
        const timer = setTimeout(() => prepareForTravel(client), QUIET_MS);
        return () => clearTimeout(timer);
      }),
      trail([filter.current, this.foldsLibrary, this.#tree, this.#step], FETCH_DELAY_MS, () =>
        this.#fetchWhatRowsNeed(),
      ),
    ];
    return () => stops.forEach((stop) => stop());
  }

  /** Tells the views that have no row because they are a library's. Undefined while libraries are not folded. */
  get isFolded(): ((view: ViewRecord) => boolean) | undefined {
    return this.foldsLibrary.value ? this.#foldTest(this.#parts.session.tree) : undefined;
  }

  #foldTest(tree: Tree): (view: ViewRecord) => boolean {
    const kept = this.#keptLibraryView.value;
    return (view) => view.id !== kept && foldsAway(tree, view);
  }

  setCollapsed(id: ViewId, collapses: boolean): void {
    const collapsed = new Set(this.collapsed.value);
    if (collapses) collapsed.add(id);
    else collapsed.delete(id);
    this.collapsed.value = collapsed;
  }

  #reveal(): void {
    const { selection, session } = this.#parts;
    const above = session.tree.lineage(selection.view.value?.parent ?? NONE);
    for (const { id } of above) if (this.collapsed.value.has(id)) this.setCollapsed(id, false);
  }

  #fetchWhatRowsNeed(): void {
    const { session, filter } = this.#parts;
    const current = filter.current.value;
    if (current.terms.length > 0 || this.foldsLibrary.value) this.#once('views', () => needViewNames(session, true));
    // The selection starts on the first of the user's views.
    else this.#once('first views', () => session.needNames(leadingViews(session.tree).map(({ site }) => site)));
    if (current.terms.some(({ field }) => field === 'state'))
      this.#once('cells', () => needCellNames(session, current));
    if (
      current.terms.some(
        (term) => 'comparison' in term && (term.comparison || !isKeyTerm(term) || depthOf(current) > 2),
      )
    )
      this.#once(`${depthOf(current)} levels ${current.terms.some(({ field }) => field === 'prop')}`, () =>
        needViewValues(session, current),
      );
  }

  /**
   * Runs `meet` once for each tree and step. It reads the whole tree, which is too slow for each key press in the
   * filter.
   */
  #once(need: string, meet: () => void): void {
    const met = this.#needsMet.value;
    if (!met.has(need)) meet();
    met.add(need);
  }
}
