// The page's elements. Whatever came from the URL or a field goes in as text, never as markup.

import { COLOURS } from '../plot/colours.js';
import type { Section } from '../text/steps.js';

export function byId(id: string): HTMLElement {
  return document.getElementById(id) as HTMLElement;
}

export function input(id: string): HTMLInputElement {
  return byId(id) as HTMLInputElement;
}

function element(tag: string, ...children: (Node | string)[]): HTMLElement {
  const node = document.createElement(tag);
  node.append(...children);
  return node;
}

/** An empty message clears the field's error. */
export function showError(field: string, message: string): void {
  byId(`${field}-error`).textContent = message;
  byId(field).setAttribute('aria-invalid', String(message !== ''));
}

export function showStatus(message: string, isError = false): void {
  byId('status').textContent = message;
  byId('status').classList.toggle('error', isError);
}

export function showLegend(labels: string[]): void {
  const items = labels.map((label, i) => {
    const swatch = element('span');
    swatch.style.background = COLOURS[i];
    return element('li', swatch, label);
  });
  byId('legend').replaceChildren(...items);
}

export function showPoint(title: string, sections: Section[]): void {
  const details = sections.flatMap((section) => [
    element('h3', section.title),
    element(
      'dl',
      ...section.lines.flatMap(([name, value]) => [element('dt', name), element('dd', value)]),
    ),
  ]);
  byId('point').replaceChildren(
    Object.assign(element('p', title), { className: 'value' }),
    ...details,
  );
}
