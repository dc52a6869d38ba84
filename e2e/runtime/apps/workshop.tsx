import { render } from 'preact';
import * as strata from '../../../runtime/index.ts';

// Tests finish each piece of async work by hand, through `workshop.finish(name)`.
const gates = new Map();
const gate = (name) => new Promise((resolve, reject) => gates.set(name, { resolve, reject }));
const log = [];

class Note extends strata.ObservableModel {
  text = '';
  pinned = false;
  get label() {
    return this.pinned ? `*${this.text}` : this.text;
  }
  pin() {
    this.pinned = true;
  }
}
strata.declareModels(Note);

class Stats extends strata.ObservableModel {
  adds = 0;
}

class Board extends strata.ObservableModel {
  notes = [];
  tags = new Set();
  sizes = new Map();
  owner = { address: { city: 'Oslo' } };
  stats = new Stats();
  saved = new strata.Channel('saved');

  has(tag) {
    return this.tags.has(tag);
  }
  add(text) {
    const note = new Note();
    note.text = text;
    this.notes.push(note);
    this.tags.add(text);
    this.sizes.set(text, { length: text.length });
    this.stats.adds++;
    log.push(`add ${text}`);
  }
  async save() {
    this.owner.address.city = await gate('save');
    this.saved.send(this.owner.address.city);
  }
}

class Visits extends strata.ObservableModel {
  count = 0;
}
const visits = new Visits();

const Role = strata.createEnvironmentKey('Role', 'guest');
const report = strata.createEnvironmentAction('report', (event: string) => log.push(`report ${event}`));

const counter = {
  name: 'Counter',
  initial: { count: 0 },
  reduce(state, action) {
    const save = strata.runEffect('save', async (send) => {
      log.push('effect save');
      send({ type: 'add', by: await gate('effect'), quiet: true });
    });
    if (action.type === 'stop') return { state, effect: strata.cancelEffect('save') };
    if (action.type === 'later') return { state, effect: strata.debounceEffect(action.ms, save) };
    return { state: { count: state.count + action.by }, effect: action.quiet ? undefined : save };
  },
};

function Notes() {
  const board = strata.useObject(Board);
  const sizes = [...board.sizes].map(([text, { length }]) => `${text}=${length}`);
  return (
    <p id="notes">{`${board.notes.map((note) => note.label).join()}|${board.has('b')}|${sizes.join()}|${board.stats.adds}`}</p>
  );
}

function City() {
  return <p id="city">{strata.useObject(Board).owner.address.city}</p>;
}

function TitleField({ title }) {
  return <input aria-label="Title" value={title.value} onInput={(event) => title.set(event.currentTarget.value)} />;
}

function Loader({ id }) {
  strata.useTask('load', () => (log.push(`task ${id}`), gate('task')), [id]);
  return null;
}

function Counter() {
  const store = (workshop.store = strata.useStore(counter));
  return <p id="count">{store.state.count}</p>;
}

function System() {
  const keys = [
    'colorScheme',
    'horizontalSizeClass',
    'verticalSizeClass',
    'reducedMotion',
    'layoutDirection',
    'locale',
    'calendar',
    'timeZone',
    'scenePhase',
  ];
  return <p id="system">{keys.map((key) => strata.useEnvironment(Reflect.get(strata, key))).join(' ')}</p>;
}

function Who({ id }) {
  workshop.report = strata.useEnvironment(report);
  return <p id={id}>{strata.useEnvironment(Role)}</p>;
}

function Workshop() {
  const board = strata.useOwnedModel(() => new Board());
  const draft = strata.useViewState({ title: '' });
  const page = strata.useViewState(0);
  const isOpen = strata.useViewState(false, 'sheet');
  Object.assign(workshop, { board, page, isOpen });
  strata.useChannel(board.saved, (city: string) => void log.push(`saved ${city}`));
  return (
    <strata.Environment values={[strata.provideObject(board), Role.set('admin')]}>
      <TitleField title={draft.field('title')} />
      <button onClick={() => board.add(draft.value.title)}>Add</button>
      <p id="page">{`${page.value} ${visits.count}`}</p>
      <Notes />
      <City />
      {page.value > 0 && <Loader id={page.value} />}
      {page.value >= 0 && <Counter />}
      <System />
      <strata.Isolated>
        <Who id="isolated" />
      </strata.Isolated>
      <strata.Sheet open={isOpen} label="Sheet">
        <Who id="sheet" />
      </strata.Sheet>
    </strata.Environment>
  );
}

const workshop: any = {
  log,
  visits,
  finish: (name, value) => gates.get(name).resolve(value),
  fail: (name, message) => gates.get(name).reject(new Error(message)),
};
Object.assign(window, { workshop });
render(<Workshop />, document.getElementById('root'));
