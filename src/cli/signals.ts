// The signals that end the command.

import { isatty } from 'node:tty';

/** It is asked at the start, since a terminal that has hung up no longer says that it is one. */
const hasTerminal = [0, 1, 2].some((descriptor) => isatty(descriptor));

/** Those that can be caught. */
export const SIGNALS = `INT TERM QUIT XCPU ALRM VTALRM USR2 PWR${hasTerminal ? ' HUP' : ''}`
  .split(' ')
  .map((name) => `SIG${name}` as NodeJS.Signals);

/** Node undoes what `nohup` has set up, so a job with no terminal ignores the signal itself. */
export function outliveHangUp(): void {
  if (!hasTerminal) process.on('SIGHUP', () => undefined);
}
