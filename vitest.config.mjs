import { defineConfig } from 'vitest/config';

const inRealVsCode = {
  globalSetup: ['test/e2e/global-setup.ts'],
  fileParallelism: false,
  testTimeout: 180_000,
  hookTimeout: 180_000,
  expect: { poll: { timeout: 30_000 } },
};

export default defineConfig({
  test: {
    projects: [
      { test: { name: 'unit', include: ['test/unit/**/*.test.ts'], testTimeout: 120_000, hookTimeout: 120_000 } },
      { test: { name: 'e2e', include: ['test/e2e/**/*.test.ts'], exclude: ['**/node_modules'], ...inRealVsCode } },
      { test: { name: 'screenshots', include: ['media/screenshots/*.ts'], ...inRealVsCode } },
    ],
  },
});
