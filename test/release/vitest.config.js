export default {
  test: {
    include: ['*.test.ts'],
    globalSetup: ['support/pack.js'],
    fileParallelism: false,
    testTimeout: 900_000,
    hookTimeout: 900_000,
  },
}
