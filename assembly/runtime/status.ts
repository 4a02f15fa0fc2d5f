// What an export returns in place of a result. docs/embedding.md explains each code.

export const OK: i32 = 0;
export const BAD_SUM: i32 = -1;
export const BAD_PRIME: i32 = -2;
export const BAD_POINTER: i32 = -3;
export const BAD_ARGUMENT: i32 = -4;
export const TOO_NARROW: i32 = -5;
export const NO_JOB: i32 = -6;
export const NO_MEMORY: i32 = -7;
