// The library's messages and the system's, in the words of the command.

/** Node's messages read "EACCES: permission denied, open 'x'". This captures the middle part. */
const SYSTEM_REASON = /\bE[A-Z]+: ([^,]+)/;

/** The library calls its limits by the names of its options, and the command has a flag for each. */
export function withFlags(message: string): string {
  return message
    .replaceAll('maxSeconds', '--max-seconds')
    .replaceAll('maxMegabytes', '--max-megabytes');
}

/** Why the system refused, without the code and the name of its call. */
export function reasonOf(cause: unknown): string {
  const { code, message } = cause as NodeJS.ErrnoException;
  if (code === 'EISDIR') return 'it is a directory';
  return SYSTEM_REASON.exec(message)?.[1] ?? message;
}
