import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';

const RUNTIME_VIEW_TESTS = 'runtime/**/*.test.tsx';

function runtimeOn(name: string, preactPackage: string): TestProjectInlineConfiguration {
  return {
    extends: true,
    resolve: { alias: [{ find: /^preact(?=\/|$)/, replacement: preactPackage }] },
    test: {
      name,
      include: [RUNTIME_VIEW_TESTS],
      environment: 'happy-dom',
      env: { PREACT_PACKAGE: preactPackage },
      isolate: false,
      // The alias reaches only the packages that Vite transforms.
      server: { deps: { inline: [/preact/] } },
    },
  };
}

export default defineConfig({
  oxc: { jsx: { importSource: 'preact' } },
  test: {
    exclude: ['**/node_modules/**', 'dist/**', 'e2e/**', '.cache/**'],
    testTimeout: 30_000,
    projects: [
      { extends: true, test: { name: 'unit', include: ['**/*.test.{ts,tsx}'], exclude: [RUNTIME_VIEW_TESTS] } },
      runtimeOn('preact10', 'preact10'),
      runtimeOn('preact11', 'preact'),
    ],
  },
});
