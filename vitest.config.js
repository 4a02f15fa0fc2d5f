import { join, resolve } from 'node:path';
import { defineConfig } from 'vitest/config';
import { kernelsModule } from './scripts/embed.js';
import { DEFINES } from './scripts/stamp.js';
import { THOROUGH } from './test/support/thorough.js';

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

const KERNEL_AND_WRAPPER = ['test/{assembly,api,engine}/**/*.test.js'];
/** The wrapper is the same on both builds. These are its tests that reach further loops of the kernel. */
const KERNEL_ONLY = [
  'test/assembly/**/*.test.js',
  'test/api/{smoke,values}.test.js',
  'test/engine/{pairs,rows,summary}.test.js',
];

const onBuild = (build, include) => ({
  extends: true,
  test: {
    name: build,
    include,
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
      onBuild('simd', KERNEL_AND_WRAPPER),
      onBuild('scalar', THOROUGH ? KERNEL_AND_WRAPPER : KERNEL_ONLY),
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
