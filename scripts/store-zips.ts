import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import manifest from '../manifest.json';

const { browser_specific_settings, minimum_chrome_version, background, ...shared } = manifest;

/** Each store complains of the other browser's keys. */
const MANIFESTS = {
  chromium: { ...shared, minimum_chrome_version, background: { service_worker: background.service_worker } },
  firefox: { ...shared, browser_specific_settings, background: { scripts: background.scripts } },
};

export async function writeStoreZips(extension: string, folder: string): Promise<void> {
  const files: Record<string, Uint8Array> = {};
  for (const entry of await readdir(extension, { recursive: true, withFileTypes: true })) {
    const file = join(entry.parentPath, entry.name);
    if (entry.isFile()) files[relative(extension, file).replaceAll(sep, '/')] = await readFile(file);
  }
  await mkdir(folder, { recursive: true });
  for (const [store, itsManifest] of Object.entries(MANIFESTS)) {
    const zip = zipSync({ ...files, 'manifest.json': strToU8(JSON.stringify(itsManifest, null, 2)) });
    await writeFile(join(folder, `strata-${store}.zip`), zip);
  }
}
