/** Set by .ci/run, which runs the few slow tests again at their full size. */
export const THOROUGH = Boolean(process.env.THOROUGH);
