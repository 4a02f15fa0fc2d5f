/** How far the clock has moved since `time`, either way. Setting it back must put off nothing that is due. */
export function millisecondsSince(time: number): number {
  return Math.abs(Date.now() - time);
}
