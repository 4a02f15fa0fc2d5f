// A. M. Salazar's paper, corrected, in plain TypeScript on bigints and under its own names.
// `g` and `bruteForce` check their input; the formulas assume the paper's conditions.

export { bruteForce, g } from './counts.js';
export { H, indicator, kappa, kappaBar, lambda, lambdaBar, nu, nuBar, tau } from './lemmas.js';
export { delta, euclideanSequences, minimalSolution } from './remainder.js';
export { a, b, eta, etaBar, f, h, M, m, omega, Q, Q0 } from './theorem.js';
