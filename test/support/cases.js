/** For a test that finds its own cases, and would pass in silence if it found none. */
export function atLeastOne(cases, what) {
  if (cases.length === 0) throw new Error(`found no ${what} to test`);
  return cases;
}
