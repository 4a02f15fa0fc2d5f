// The part of the ABI that one prime needs. Built alone, with ONE_PRIME set, it is the light kernel.

export { largestSum } from './abi/checks';
export * from './abi/jobs';
export { abiVersion, reserve, setPrimes, tune, usesSimd } from './abi/set-up';
