import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import manifest from '../manifest.json';
import { version } from '../package.json';

test('the extension has the version of the package', () => {
  expect(manifest.version).toBe(version);
});

test('the agent and the relay go into the same frames', () => {
  const [relay, agent] = manifest.content_scripts;
  expect(agent).toEqual({ ...relay, js: ['agent.js'], world: 'MAIN' });
});

test('the docs give a reason for each permission', () => {
  const docs = readFileSync('docs/extension.md', 'utf8');
  const { permissions, optional_host_permissions, content_scripts } = manifest;
  for (const permission of [...permissions, ...optional_host_permissions, ...content_scripts[0].matches]) {
    expect(docs).toContain(`\`${permission}\``);
  }
});
