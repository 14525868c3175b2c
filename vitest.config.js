import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/release/**', 'test/interop/**'],
    setupFiles: ['test/support/seed.ts'],
    // The default spares one core, which on a machine with two is half of it.
    maxWorkers: '100%',
    testTimeout: 120_000,
  },
})
