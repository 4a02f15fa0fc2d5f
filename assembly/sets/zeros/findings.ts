// What a search reports beside its zeros. constants/search.ts lists the findings.

import { FINDING_COUNT } from '../../constants/search';
import { read, write } from '../../runtime/memory';

export const FINDINGS = memory.data(8 * FINDING_COUNT, 8);

export function clearFindings(): void {
  memory.fill(FINDINGS, 0, 8 * FINDING_COUNT);
}

export function finding(which: i32): u64 {
  return read<u64>(FINDINGS, which);
}

export function setFinding(which: i32, value: u64): void {
  write<u64>(FINDINGS, which, value);
}
