window.log = [];
window.inFlight = 0;

export function log(line) {
  window.log.push(line);
}

export async function request(path, then) {
  log(`request ${path}`);
  window.inFlight++;
  try {
    then(await (await fetch(path)).json());
  } finally {
    window.inFlight--;
  }
}
