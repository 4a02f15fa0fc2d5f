// The page's elements. Whatever came from the URL or a field goes in as text, never as markup.

import type { Entry } from '../plot/colours.js';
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

/** A way out of a state, and the words on its button. */
export interface Offer {
  text: string;
  take(): void;
}

/** Anything but a finished plot is dimmed, says why on itself, and cannot be saved. */
export function showState(
  state: 'drawn' | 'empty' | 'running' | 'refused',
  message: string,
  offer?: Offer,
): void {
  byId('stage').dataset.state = state;
  byId('chart').setAttribute('aria-busy', String(state === 'running'));
  byId('status').textContent = state === 'refused' ? 'Not drawn.' : message;
  byId('notice').hidden = state === 'drawn';
  byId('notice-text').textContent = state === 'drawn' ? '' : message;
  Object.assign(byId('offer'), {
    hidden: !offer,
    textContent: offer?.text,
    onclick: () => offer?.take(),
  });
  for (const id of ['save-png', 'save-csv']) input(id).disabled = state !== 'drawn';
  if (state === 'refused') byId('notice').scrollIntoView({ block: 'nearest' });
}

export function showLegend(legend: Entry[]): void {
  const items = legend.map(({ label, keys }) => {
    const swatches = keys.map(({ text, colour }) => {
      const swatch = element('i');
      swatch.style.background = colour;
      return element('span', swatch, text);
    });
    return element('li', label, ...swatches);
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

export function download(name: string, blob: Blob): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
