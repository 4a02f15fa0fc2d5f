// What scripts/stamp.js defines for a bundle.

declare const VERSION: string;
/** The version and a digest of the kernels' source. The build also writes it into the kernels. */
declare const KERNEL_STAMP: string;
/** Whether the bundle is `coprime-pairs/one-prime`, which leaves out all that only a set needs. */
declare const ONE_PRIME: boolean;

/** In hexadecimal: pieces of the SIMD build, each beside one of the scalar build. */
declare module 'embedded:kernels' {
  const pieces: [simd: string, scalar: string][];
  export default pieces;
}

/** A module where an edge runtime imports it, and its bytes in the explorer's bundles. */
declare module '*.wasm' {
  const compiled: WebAssembly.Module;
  export default compiled;
}
