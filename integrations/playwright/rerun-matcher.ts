import { readFile } from 'node:fs/promises';
import { basename, extname } from 'node:path';
import { test, type TestInfo } from '@playwright/test';
import { openRecording } from '../../core/recording/open.ts';
import type { SaveOptions } from '../../core/recording/save.ts';
import type { RerunResult } from '../../core/rerun/result.ts';
import { printable } from '../../core/text/printable.ts';
import { replaceFile } from './replace-file.ts';
import type { FailureFile } from './rerun/failure-files.ts';
import { rerun, type RerunOptions } from './rerun/rerun.ts';
import type { Session } from './session.ts';

/** How each test that has Strata's fixtures saves its recordings. */
export const SAVE_OPTIONS = new WeakMap<TestInfo, SaveOptions>();

/** `expect` also works outside a test. */
function runningTest(): TestInfo | undefined {
  try {
    return test.info();
  } catch {
    return undefined;
  }
}

async function attach(info: TestInfo, recording: string, files: readonly FailureFile[]): Promise<void> {
  const stem = `${basename(recording, extname(recording))}${info.attachments.length > 0 ? `-${info.attachments.length}` : ''}`;
  for (const { name, bytes } of files) {
    const path = info.outputPath(`${stem}-${name}`);
    await replaceFile(path, bytes);
    const contentType = name.endsWith('.png') ? 'image/png' : 'application/octet-stream';
    info.attachments.push({ name: `rerun-${name}`, contentType, path });
  }
}

/** A rerun whose notes, and whose screenshots and recording if it fails, go into the running test's report. */
export async function rerunInTest(
  session: Session,
  path: string,
  options: RerunOptions,
  isNot: boolean,
): Promise<RerunResult> {
  const info = runningTest();
  const listener = info && { saveOptions: SAVE_OPTIONS.get(info) ?? {}, onFiles: attach.bind(undefined, info, path) };
  const recording = await openRecording(await readFile(path));
  const result = await rerun(session, { recording, path }, options, isNot ? undefined : listener);
  for (const note of result.notes) {
    info?.annotations.push({ type: 'rerun note', description: note });
    // A failure has them in its message, and the terminal's reporters show no annotations.
    if (result.verdict === 'same') console.log(printable(`Note on ${path}: ${note}`));
  }
  return result;
}
