import { readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';
import { DEFINES } from './scripts/stamp.js';

/** Embeds .wasm files as the build does. */
const embedWasm = {
  name: 'embed-wasm',
  enforce: 'pre',
  load: (id) =>
    id.endsWith('.wasm') ? `export default ${JSON.stringify(readFileSync(id, 'latin1'))};` : null,
};

const onBuild = (build) => ({
  extends: true,
  test: {
    name: build,
    include: ['test/{assembly,api,engine}/**/*.test.js'],
    env: { KERNEL_BUILD: build },
    setupFiles: ['test/support/use-build.js'],
  },
});

export default defineConfig({
  plugins: [embedWasm],
  define: DEFINES,
  // Helpers that plain Node also runs import the package by name. Here they get the source.
  resolve: {
    alias: [
      {
        find: /^coprime-pairs(\/reference)?$/,
        replacement: `${import.meta.dirname}/src$1/index.ts`,
      },
      // Only the build has a worker. Tests that need one use the build, or the simulation.
      { find: 'embedded:worker', replacement: `${import.meta.dirname}/build/.gitkeep?raw` },
    ],
  },
  test: {
    testTimeout: 120_000,
    // No test uses the network, and reading extra certificates would double each start of the command.
    env: { NODE_EXTRA_CA_CERTS: '' },
    // The default leaves one core idle, which on a small machine is half of it.
    maxWorkers: '100%',
    projects: [
      onBuild('simd'),
      onBuild('scalar'),
      {
        extends: true,
        test: {
          name: 'other',
          include: ['test/**/*.test.js'],
          exclude: ['test/{assembly,api,engine,hosts}/**'],
        },
      },
    ],
  },
});
