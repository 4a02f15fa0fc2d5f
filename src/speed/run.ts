// A run of the benchmark as it is saved. docs/command.md describes the format.

export const FORMAT = 'coprime-pairs bench';
export const FORMAT_VERSION = 1;

export interface Result {
  workload: string;
  /** `simd`, `scalar`, or the name of a baseline. */
  variant: string;
  values: number | null;
  /** The median of the rounds. */
  seconds: number;
  /** The time of one call in each round. */
  rounds: number[];
}

export interface Machine {
  engine: string;
  system: string;
  processor: string;
}

export interface Run extends Machine {
  format: typeof FORMAT;
  version: typeof FORMAT_VERSION;
  workloadsVersion: number;
  package: string;
  date: string;
  results: Result[];
}

export function jsonOf(run: Run): string {
  return `${JSON.stringify(run, null, 2)}\n`;
}

type Fields = Partial<Record<string, unknown>>;

function isTime(x: unknown): boolean {
  return typeof x === 'number' && x > 0 && x < Infinity;
}

function isResult(x: unknown): boolean {
  const { workload, variant, seconds, rounds } = (x ?? {}) as Fields;
  const hasRounds = Array.isArray(rounds) && rounds.length > 0 && rounds.every(isTime);
  return (
    typeof workload === 'string' && typeof variant === 'string' && isTime(seconds) && hasRounds
  );
}

function fieldsOf(text: string): Fields {
  try {
    return (JSON.parse(text) ?? {}) as Fields;
  } catch {
    throw new RangeError('it is not JSON, or it is cut short');
  }
}

/** Throws a RangeError that says why, unless the text is a run of these same workloads. */
export function parseRun(text: string, workloadsVersion: number): Run {
  const fields = fieldsOf(text);
  const { format, version, results } = fields;
  if (format !== FORMAT) throw new RangeError('it is no run that bench --json has saved');
  if (version !== FORMAT_VERSION)
    throw new RangeError(
      `its format has version ${JSON.stringify(version)}, and this release reads version ${FORMAT_VERSION}`,
    );
  if (fields.workloadsVersion !== workloadsVersion)
    throw new RangeError(
      `it timed version ${JSON.stringify(fields.workloadsVersion)} of the workloads, and this release times version ${workloadsVersion}`,
    );
  const missing = ['package', 'engine', 'system', 'processor', 'date'].find(
    (name) => typeof fields[name] !== 'string',
  );
  if (missing) throw new RangeError(`its field "${missing}" is missing, or is no string`);
  if (!Array.isArray(results) || results.length === 0) throw new RangeError('it has no results');
  const bad = results.findIndex((result) => !isResult(result));
  if (bad >= 0)
    throw new RangeError(`its result number ${bad + 1} lacks a name, or times that are above 0`);
  return fields as unknown as Run;
}
