import type { Command } from 'commander';
import { parseInteger } from '../../text/number.js';
import { finish } from '../options.js';
import { writeTo } from '../output/write.js';
import { note } from '../progress.js';

async function explore({ port = '0' }: { port?: string }): Promise<void> {
  const number = parseInteger(port);
  if (number < 0n || number > 65_535n)
    throw new RangeError(`--port must be from 0 to 65535; got ${number}`);
  const { serveExplorer } = await import('../server.js');
  const address = await serveExplorer(Number(number));
  await writeTo(undefined, (write) => write(`${address}\n`));
  note('open that address in a browser; Ctrl-C stops the server');
}

export function addExplore(program: Command): void {
  const command = program
    .command('explore')
    .description('serve the explorer page to this machine, and print its address')
    .option('--port <PORT>', 'the port on 127.0.0.1 (default: any free one)');
  finish(command, [], ['', '--port 8080']).action(explore);
}
