// An edit by pattern, which must not turn into no edit at all when the text changes.

/** As `replaceAll`, but it throws if nothing matches. `where` names the text in that error. */
export function replaceOrFail(
  text: string,
  pattern: string | RegExp,
  replacement: string,
  where: string,
): string {
  const edited = text.replaceAll(pattern, replacement);
  if (edited === text) throw noMatch(pattern, where);
  return edited;
}

export function noMatch(pattern: string | RegExp, where: string): Error {
  return new Error(`The build looks for ${String(pattern)} in ${where}, and finds no match`);
}
