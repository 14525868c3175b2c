export default {
  test: {
    include: ['*.test.ts'],
    setupFiles: ['../support/seed.ts'],
    // The files share one namespace, and so its ports.
    fileParallelism: false,
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
}
