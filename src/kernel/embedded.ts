// The two builds, embedded as text so that no bundler or host needs to find a file.

import pieces from 'embedded:kernels';
import { hasSimd } from './simd.js';

/** For the code of 0 to 9 or a to f. Only the letters have bit 6. */
function digitOf(code: number): number {
  return (code & 15) + 9 * (code >> 6);
}

function decode(hex: string): Uint8Array<ArrayBuffer> {
  // Node's own decoder saves a millisecond of the first call.
  const { Buffer } = globalThis as Partial<typeof globalThis>;
  if (Buffer) return Buffer.from(hex, 'hex');
  const bytes = new Uint8Array(hex.length / 2);
  for (let i = 0; i < bytes.length; i++)
    bytes[i] = 16 * digitOf(hex.charCodeAt(2 * i)) + digitOf(hex.charCodeAt(2 * i + 1));
  return bytes;
}

/** The SIMD build if this host accepts it, and the scalar build if not. */
export function bestBuild(): Uint8Array<ArrayBuffer> {
  const build = hasSimd() ? 0 : 1;
  return decode(pieces.map((twins) => twins[build]).join(''));
}

export function compileBestBuild(): Promise<WebAssembly.Module> {
  return WebAssembly.compile(bestBuild());
}
