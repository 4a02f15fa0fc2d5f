// All long work is a generator that pauses about every 10 ms, so that one definition serves the
// blocking API, the event loop and a worker.

/** Work that pauses now and then, and has a result. */
export type Steps<Result> = Generator<undefined, Result>;

export function isSteps<Result>(value: Result | Steps<Result>): value is Steps<Result> {
  return (
    (value as { [Symbol.toStringTag]?: string } | undefined)?.[Symbol.toStringTag] === 'Generator'
  );
}

/** Runs to the end without a pause. */
export function complete<Result>(work: Result | Steps<Result>): Result {
  if (!isSteps(work)) return work;
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

export function* stepsOf<Result>(work: Result | Steps<Result>): Steps<Result> {
  return isSteps(work) ? yield* work : work;
}

function* inTurn<First, Second>(
  work: Steps<First>,
  next: (first: First) => Second | Steps<Second>,
): Steps<Second> {
  return yield* stepsOf(next(yield* work));
}

/** Goes on from a result that may need steps, with no generator where it needs none. */
export function andThen<First, Second>(
  work: First | Steps<First>,
  next: (first: First) => Second | Steps<Second>,
): Second | Steps<Second> {
  return isSteps(work) ? inTurn(work, next) : next(work);
}
