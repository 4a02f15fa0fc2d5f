import { join, resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import { kernelsModule } from './scripts/embed.js';
import { DEFINES } from './scripts/stamp.js';

/** Embeds the kernels as the build does. */
const embedKernels = {
  name: 'embed-kernels',
  resolveId: (id) => (id === 'embedded:kernels' ? '\0kernels' : null),
  load: (id) => (id === '\0kernels' ? kernelsModule('kernel') : null),
};

/** In watch mode. The kernels' stamp is defined once, from this file, so a new kernel needs a new start. */
const restartForKernel = {
  name: 'restart-for-kernel',
  configureServer(server) {
    const folder = join(import.meta.dirname, 'assembly');
    server.watcher.add(folder);
    server.watcher.on('change', (file) => resolve(file).startsWith(folder) && server.restart());
  },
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
  plugins: [embedKernels, restartForKernel],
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
    globalSetup: 'test/support/global-setup.js',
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
