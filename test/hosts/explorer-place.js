/**
 * Where a value is on the screen, going by the ticks, and whether the canvas has ink there. It runs in
 * the page, so it uses nothing from outside itself.
 */
export function placeOf([N, height]) {
  const corner = document.querySelector('#chart').getBoundingClientRect();
  function valueOf(tick) {
    const text = tick.innerHTML.replace(/10<tspan[^>]*>(\d+).*/, '1e$1').replace('×1', '');
    return Number(text.replaceAll(',', '').replace('−', '-'));
  }
  function place(value, selector, attribute) {
    const ticks = [...document.querySelectorAll(`#chart g:first-of-type ${selector}`)].map(
      (text) => [valueOf(text), Number(text.getAttribute(attribute))],
    );
    const [[from, start], [to, end]] = [ticks[0], ticks.at(-1)];
    return start + ((value - from) * (end - start)) / (to - from);
  }
  const x = corner.left + place(N, 'text:not([text-anchor])', 'x');
  const y = corner.top + place(height, '[text-anchor]', 'y') - 4;
  const canvas = document.querySelector('canvas');
  const box = canvas.getBoundingClientRect();
  const column = Math.floor(((x - box.left) * canvas.width) / box.width);
  const row = Math.floor(((y - box.top) * canvas.height) / box.height);
  return { x, y, hasInk: canvas.getContext('2d').getImageData(column, row, 1, 1).data[3] > 128 };
}
