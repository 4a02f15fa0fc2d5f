// Patterns that several files of the command use.

export const LETTER = /\p{L}/u;
export const STARTS_WITH_LETTER = /^\s*\p{L}/u;
export const ONLY_DIGITS = /^\d+$/;
export const ZERO_DECIMALS = /\.0+$/;
export const TWO_WORDS = /\S +\S/;
export const ANY_SEPARATOR = /[\t;|,]/;
export const STARTS_WITH_INTEGER = /^-?\d/;
