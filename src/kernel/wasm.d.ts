/** Hexadecimal where the file is embedded, and a compiled module where an edge runtime imports it. */
declare module '*.wasm' {
  const contents: unknown;
  export default contents;
}
