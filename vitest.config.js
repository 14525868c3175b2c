import { defineConfig } from 'vitest/config'

// A mock works only in freshly loaded modules. The other files share their modules, which saves a fifth of the time.
const MOCKING = ['test/node/node.test.ts', 'test/probe/routes.test.ts', 'test/probe/schedule.test.ts']

export default defineConfig({
  test: {
    setupFiles: ['test/support/seed.ts'],
    // By default, vitest leaves one core idle. That is half of a two-core machine.
    maxWorkers: '100%',
    testTimeout: 120_000,
    projects: [
      { extends: true, test: { name: 'isolated', include: MOCKING } },
      {
        extends: true,
        test: {
          name: 'shared',
          include: ['test/**/*.test.ts'],
          exclude: ['test/release/**', 'test/interop/**', ...MOCKING],
          isolate: false,
        },
      },
    ],
  },
})
