// The command's parser and actions in this process, which is far quicker for many refusals.

import { vi } from 'vitest';
import { failureOf, newProgram } from '../../src/cli/program.js';

export async function runInProcess(words) {
  const notes = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  try {
    await newProgram('0.0.0', () => undefined).parseAsync(words, { from: 'user' });
    return { status: 0 };
  } catch (error) {
    return failureOf(error);
  } finally {
    notes.mockRestore();
  }
}
