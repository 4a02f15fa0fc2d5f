import { long } from '../../../long.js';

export const dynamic = 'force-dynamic';

export async function GET() {
  let started = 0;
  process.on('worker', () => started++);
  return new Response(`${await long()} ${started > 0 ? 'on workers' : 'alone'}`);
}
