// The ABI, as docs/embedding.md describes it. The exports in `abi/` check every argument before
// anything is written, and nothing below them checks again.

export * from './abi/formatting';
export * from './abi/searches';
export { _spent, setGoldbach } from './abi/set-up';
export * from './abi/sharing';
export * from './one-prime';
export * from './output/survey-exports';
