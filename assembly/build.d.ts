/** Set by asconfig.json: whether this kernel has only the methods for one prime. */
declare const ONE_PRIME: bool;
