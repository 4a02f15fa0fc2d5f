import { tour } from '../../../tour.js';

export const dynamic = 'force-dynamic';

let started = 0;
process.on('worker', () => started++);

export async function GET() {
  const digest = await tour();
  return new Response(`${digest}\n${started > 0 ? 'on workers' : 'alone'}`);
}
