/** Set by asconfig.json: whether this kernel has only the methods for one prime. */
declare const ONE_PRIME: bool;
/** Set by asconfig.json, and so missing where another program imports this source. */
declare const BUILDING_THE_KERNEL: bool;
