// The command's parser and actions in this process, which is far quicker for many refusals.

import { vi } from 'vitest';
import { failureOf, runProgram } from '../../src/cli/program.js';

export async function runInProcess(words) {
  const notes = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  try {
    await runProgram(words, '0.0.0', () => undefined);
    return { status: 0 };
  } catch (error) {
    return failureOf(error);
  } finally {
    notes.mockRestore();
  }
}
