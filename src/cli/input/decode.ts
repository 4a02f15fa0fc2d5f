// Bytes to text, whichever way the file was saved.

/** The least that shows a byte-order mark. A first chunk is usually 64 kB. */
const SAMPLE_BYTES = 4;

/** Far longer than a row with a 10,000-digit N. */
export const MAX_LINE = 1 << 20;

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes, { stream: true });
    return true;
  } catch {
    return false;
  }
}

/** Digits are ASCII in every legacy code page, so a wrong guess among those can only misspell a word. */
function encodingOf(start: Buffer): string {
  const magic = start.toString('hex', 0, 4);
  if (magic === '504b0304' || magic === 'd0cf11e0' || magic.startsWith('1f8b')) {
    throw new RangeError('the input is a workbook or an archive; save or unpack it as CSV');
  }
  if (magic === 'fffe0000' || magic.startsWith('0000'))
    throw new RangeError('the input is UTF-32 or binary; save it as UTF-8');
  if (magic.startsWith('fffe')) return 'utf-16le';
  if (magic.startsWith('feff')) return 'utf-16be';
  // With no byte-order mark, UTF-16 shows in the zero half of each ASCII character.
  const zero = start.subarray(0, SAMPLE_BYTES).indexOf(0);
  if (zero >= 0) return zero % 2 === 1 ? 'utf-16le' : 'utf-16be';
  return isUtf8(start) ? 'utf-8' : 'windows-1252';
}

async function* decode(chunks: AsyncIterable<Buffer>): AsyncGenerator<string> {
  let decoder: TextDecoder | undefined;
  let start = Buffer.alloc(0);
  for await (let chunk of chunks) {
    if (decoder === undefined) {
      chunk = start = Buffer.concat([start, chunk]);
      if (start.length < SAMPLE_BYTES) continue;
      decoder = new TextDecoder(encodingOf(start));
    }
    yield decoder.decode(chunk, { stream: true });
  }
  yield decoder?.decode() ?? new TextDecoder(encodingOf(start)).decode(start);
}

/** The text in runs of whole lines, without a byte-order mark and with every line end as \n. */
export async function* readLines(chunks: AsyncIterable<Buffer>): AsyncGenerator<string> {
  let rest = '';
  for await (const more of decode(chunks)) {
    // A return at the very end waits, in case a line feed follows.
    const text = (rest + more).replace(/\r\n|\r(?!$)/g, '\n');
    const end = text.lastIndexOf('\n') + 1;
    rest = text.slice(end);
    if (rest.length > MAX_LINE)
      throw new RangeError('the input has a line of over 1 MB; put each N on its own');
    yield text.slice(0, end);
  }
  yield `${rest.replace('\r', '')}\n`;
}
