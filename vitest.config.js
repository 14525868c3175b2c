import { defineConfig } from 'vitest/config'

// A mock takes hold only in modules that are loaded anew. The other files share theirs, which saves a fifth of the time.
const MOCKING = ['test/node/node.test.ts', 'test/probe/routes.test.ts', 'test/probe/schedule.test.ts']

export default defineConfig({
  test: {
    setupFiles: ['test/support/seed.ts'],
    // The default spares one core, which on a machine with two is half of it.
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
