import { cpus } from 'node:os';
import { apps } from './apps.ts';
import { events } from './events.ts';
import { files } from './files.ts';
import { heavyState } from './heavy-state.ts';
import { history } from './history.ts';
import { leaving } from './leaving.ts';
import { memory } from './memory.ts';
import { panel } from './panel.ts';
import { picture } from './picture.ts';
import { recording } from './recording.ts';
import { longJump, scaling } from './scaling.ts';
import { size } from './size.ts';
import { soak } from './soak.ts';
import { RUNS, Stand } from './stand.ts';
import { startUp } from './start-up.ts';

const USUAL = {
  apps,
  recording,
  'start-up': startUp,
  history,
  leaving,
  scaling,
  jump: longJump,
  memory,
  'heavy-state': heavyState,
  panel,
  files,
  events,
  picture,
  size,
};
const ALL: Record<string, (stand: Stand) => Promise<void>> = { ...USUAL, soak };

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(USUAL);
const unknown = names.find((name) => !Object.hasOwn(ALL, name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${Object.keys(ALL).join(', ')}.`);
  process.exit(2);
}

const stand = await Stand.start();
try {
  console.log(`Chromium ${stand.browser.version()}, ${cpus().length} x ${cpus()[0]?.model}, median of ${RUNS}`);
  for (const name of names) await ALL[name]!(stand);
} finally {
  await stand.stop();
}
