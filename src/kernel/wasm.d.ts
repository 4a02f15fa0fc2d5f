/** Hexadecimal text where the build embeds the file, and a compiled module where workerd imports it. */
declare module '*.wasm' {
  const contents: unknown;
  export default contents;
}
