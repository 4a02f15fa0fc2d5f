/** The build bundles worker.ts into this text. */
declare module 'embedded:worker' {
  const source: string;
  export default source;
}
