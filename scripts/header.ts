// The C header, made from the file that gives the kernel its constants.

import { readFileSync } from 'node:fs';
import { replaceOrFail } from './replace.js';

const SOURCE = 'assembly/constants/abi.ts';
const CONSTANT = /^export const (\w+) = (-?\d+);$/gm;

export function header(): string {
  const source = readFileSync(SOURCE, 'utf8');
  const constants = source.slice(source.indexOf('/**'));
  const macros = replaceOrFail(constants, CONSTANT, '#define COPRIME_PAIRS_$1 ($2)', SOURCE);
  return `/* The constants of the coprime-pairs kernel. docs/embedding.md describes its exports. */

#ifndef COPRIME_PAIRS_H
#define COPRIME_PAIRS_H

${macros}
#endif
`;
}
