// The library's messages and the system's, in the words of the command.

/** Node's messages read "EACCES: permission denied, open 'x'". This captures the middle part. */
const SYSTEM_REASON = /\bE[A-Z]+: ([^,]+)/;

export function withFlags(message: string): string {
  return message
    .replace(/^to must/, '--to must')
    .replace('the option to', '--to N')
    .replace(/max(Seconds|Megabytes)/g, (_, unit: string) => `--max-${unit.toLowerCase()}`);
}

/** Why the system refused, without the code and the name of its call. */
export function reasonOf(cause: unknown): string {
  const { code, message } = cause as NodeJS.ErrnoException;
  if (code === 'EISDIR') return 'it is a directory';
  return SYSTEM_REASON.exec(message)?.[1] ?? message;
}
