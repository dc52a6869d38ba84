import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { ROOT } from '../harness/bundle.ts';
import { EXTENSION } from '../harness/devtools.ts';
import { expect, test } from '../harness/test.ts';

const BACKGROUNDS = { chromium: { service_worker: 'background.js' }, firefox: { scripts: ['background.js'] } };

for (const [store, background] of Object.entries(BACKGROUNDS)) {
  test(`the zip for ${store} holds the whole extension, with only that browser’s keys`, () => {
    const files = unzipSync(readFileSync(join(ROOT, `dist/stores/strata-${store}.zip`)));
    const unpacked = readdirSync(EXTENSION, { recursive: true }).filter((name) => name !== 'icons');
    expect(new Set(Object.keys(files))).toEqual(new Set(unpacked));

    const manifest = JSON.parse(strFromU8(files['manifest.json']));
    expect(manifest.background).toEqual(background);
    expect('browser_specific_settings' in manifest).toBe(store === 'firefox');
  });
}
