import { long } from '../../../long.js';
import { probe } from '../../../probe.js';

export const runtime = 'edge';

export async function GET() {
  return new Response(`${probe()}\n${await long()} alone`);
}
