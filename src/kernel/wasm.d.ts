/** Base64 where the command embeds the file, and a compiled module where workerd imports it. */
declare module '*.wasm' {
  const contents: unknown;
  export default contents;
}

/** The SIMD build and then the scalar one, as packing.ts reads them. */
declare module '*/kernels.json' {
  const builds: { packed: string; simdLength: number; length: number };
  export default builds;
}
