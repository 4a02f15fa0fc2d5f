// The numbers of the ABI. The kernel, the wrapper and the tests all read the files of this folder, so
// they are valid as both AssemblyScript and TypeScript. The build makes the C header from this one.

/** What abiVersion returns. */
export const ABI_VERSION = 1;

/** The element type of unsigned 32-bit integers. */
export const U32 = 0;
/** The element type of doubles. */
export const F64 = 1;
/** The element type of unsigned 64-bit integers. */
export const U64 = 2;

/** Success. */
export const OK = 0;
/** A sum is odd, zero or no safe integer, or the bounds are reversed. */
export const BAD_SUM = -1;
/** A prime is composite, below 5 or out of order, or no primes are set. */
export const BAD_PRIME = -2;
/** A pointer is misaligned, or its span leaves the caller's region. */
export const BAD_POINTER = -3;
/** Another argument is out of range, or share came at the wrong time. */
export const BAD_ARGUMENT = -4;
/** A sum is past largestSum for the element type. */
export const TOO_NARROW = -5;
/** No job is open. next returns this once a job has given all its values. */
export const NO_JOB = -6;
/** The memory could not grow. */
export const NO_MEMORY = -7;
