import { tour } from '../../../tour.js';

export const runtime = 'edge';

export async function GET() {
  return new Response(await tour());
}
