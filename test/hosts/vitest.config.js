export default {
  test: {
    include: ['*.test.js'],
    globalSetup: 'install.js',
    testTimeout: 300_000,
    hookTimeout: 120_000,
    fileParallelism: false,
  },
};
