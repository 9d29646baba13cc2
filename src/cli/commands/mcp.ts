import { serveStdio } from '@modelcontextprotocol/server/stdio';
import { createServer } from '../../mcp/server.js';
import { Session } from '../../mcp/session.js';
import type { SharedFlags } from '../options.js';
import { readVersion } from '../version.js';

/** Serves until the client closes standard input. Standard output belongs to the protocol. */
export async function mcp(directory: string, { cache }: Pick<SharedFlags, 'cache'>): Promise<void> {
  const session = await Session.open(directory, cache);
  serveStdio(() => createServer(session, readVersion()));
  process.stdin.once('end', () => void session.close());
}
