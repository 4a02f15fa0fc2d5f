// Checks what has been typed into a form, before it becomes part of the view.

import { input, showError } from './dom.js';
import { faultsOf, type View } from './view.js';

/** The texts of these fields, unless one is bad. Each field then shows its own fault. */
export function entryOf<Field extends 'primes' | 'from' | 'to' | 'pick'>(
  fields: readonly Field[],
  view: View,
): Pick<View, Field> | undefined {
  const entry = Object.fromEntries(fields.map((field) => [field, input(field).value]));
  const faults = faultsOf({ ...view, ...entry });
  for (const field of fields) showError(field, faults[field] ?? '');
  return fields.some((field) => faults[field]) ? undefined : (entry as Pick<View, Field>);
}
