import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { ROOT } from '../harness/bundle.ts';
import { expect, test } from '../harness/test.ts';

test('80 million empty records are refused within 128 MB of heap, also inside an archive', () => {
  const start = gzipSync('{"format":"strata-recording","version":1,"history":{"values":[');
  const bomb = Buffer.concat([start, ...Array(80).fill(gzipSync('{},'.repeat(1e6)))]);
  for (const input of [bomb, zipSync({ 'bug.strata': bomb })]) {
    const command = ['--max-old-space-size=128', join(ROOT, 'dist/cli/main.js'), 'tree', '-'];
    const { status, stderr } = spawnSync(process.execPath, command, { input, encoding: 'utf8', timeout: 20_000 });
    expect(stderr).toContain('too large: the limit is 2,000,000 records');
    expect(status).toBe(1);
  }
});
