// The one owner of stopping. From a signal to the end of the process the event loop has no tick, so
// the job can write nothing more, and a second signal cannot cut the final message short.

import { constants } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { isatty } from 'node:tty';
import { noteAtOnce } from './progress.js';

/** Cleans up without waiting for anything, and returns its final messages. */
type CleanupHook = () => string[];

/** It is asked at the start, since a terminal that has hung up no longer says that it is one. */
const hasTerminal = [0, 1, 2].some((descriptor) => isatty(descriptor));

/** The signals that end a process and can be caught. */
const SIGNALS = `INT BREAK TERM QUIT XCPU ALRM VTALRM USR2 PWR${hasTerminal ? ' HUP' : ''}`
  .split(' ')
  .map((name) => `SIG${name}` as NodeJS.Signals);

const HEAP_SNAPSHOT_FLAG = /--heapsnapshot[-_]signal[= ]"?(\w+)/;

const cleanupHooks = new Set<CleanupHook>();
/** In a process that only waits for another. */
let passOn: ((signal: NodeJS.Signals) => void) | undefined;
let isListening = false;

/** Ends the process by the signal, or with the status that a shell would give for it. */
export function endBy(signal: NodeJS.Signals): never {
  process.removeAllListeners('exit');
  process.removeAllListeners(signal);
  try {
    // On Windows this would end the process with status 1, which means a mismatch.
    if (process.platform !== 'win32') process.kill(process.pid, signal);
  } finally {
    // Process 1 outlives a signal that it does not handle.
    process.exit(128 + constants.signals[signal]);
  }
}

/** Whether Node was told to answer this signal with a report or a snapshot of its heap. */
function isDiagnostic(signal: NodeJS.Signals): boolean {
  const { report } = process as Partial<NodeJS.Process>;
  if (report?.reportOnSignal && report.signal === signal) return true;
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  return HEAP_SNAPSHOT_FLAG.exec(flags)?.[1] === signal;
}

function stop(signal: NodeJS.Signals): void {
  // Any other handlers of the signal run before the next tick.
  process.nextTick(endBy, signal);
  noteAtOnce([...cleanupHooks].flatMap((cleanUp) => cleanUp()));
}

function onSignal(signal: NodeJS.Signals): void {
  if (isDiagnostic(signal)) return passOn?.(signal);
  // Another handler may exit, and its status must not pass for the job's.
  process.once('exit', () => endBy(signal));
  (passOn ?? stop)(signal);
}

/** The listeners are never removed, since a signal that has come but is not yet handled would be lost. */
function listen(): void {
  if (isListening) return;
  isListening = true;
  for (const signal of SIGNALS) process.prependListener(signal, () => onSignal(signal));
}

/**
 * A listener runs only between ticks of the event loop, whereas a signal with none ends even a
 * long calculation at once. So there is none until a signal would do too little without it.
 */
export function ownStopping(): void {
  // Node undoes what `nohup` has set up, so a job with no terminal ignores the signal itself.
  if (!hasTerminal) process.on('SIGHUP', () => undefined);
  const isHandled = SIGNALS.some((signal) => process.listenerCount(signal) > 0);
  if (process.pid === 1 || isHandled) listen();
  process.on('newListener', (event) => {
    if (SIGNALS.includes(event as NodeJS.Signals)) listen();
  });
}

/** Calls `cleanUp` if a signal stops the process. It returns a function that cancels this. */
export function onStop(cleanUp: CleanupHook): () => void {
  listen();
  cleanupHooks.add(cleanUp);
  return () => cleanupHooks.delete(cleanUp);
}

/** For a process that only waits for another, which does the stopping. */
export function passSignalsTo(receiver: (signal: NodeJS.Signals) => void): void {
  listen();
  passOn = receiver;
}

/** Never resolves if a signal has come by now. */
export async function unlessStopped(): Promise<void> {
  if (!isListening) return;
  // The first may only finish a tick that has already looked for signals.
  await setImmediate();
  await setImmediate();
}
