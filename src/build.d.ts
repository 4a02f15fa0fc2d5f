// What scripts/stamp.js defines for a bundle.

declare const VERSION: string;
/** The version and a digest of the kernels' source. The build also writes it into the kernels. */
declare const KERNEL_STAMP: string;
/** Whether the bundle is `coprime-pairs/one-prime`, which leaves out all that only a set needs. */
declare const ONE_PRIME: boolean;

/** A character for each byte where the file is embedded, and a compiled module where an edge runtime imports it. */
declare module '*.wasm' {
  const contents: unknown;
  export default contents;
}
