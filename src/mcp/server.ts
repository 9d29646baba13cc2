import { McpServer } from '@modelcontextprotocol/server';
import { z } from 'zod';
import { readSkills } from '../scaffold/skills.js';
import type { Session } from './session.js';
import { TOOLS } from './tools.js';

const INSTRUCTIONS =
  "Docsteward holds this repository's docs against its code. Call `search` to answer a question, `docs_for` before " +
  'you edit code, `brief` before you rewrite a doc, `verify` on each doc that you wrote, and `check` before you finish.';

export function createServer(session: Session, version: string): McpServer {
  const server = new McpServer({ name: 'docsteward', version }, { instructions: INSTRUCTIONS });
  for (const register of TOOLS) register(server, session);
  const argsSchema = z.object({ request: z.string().optional().describe('The doc, feature or question') }).default({});
  for (const { name, description, body } of readSkills()) {
    server.registerPrompt(name, { description, argsSchema }, ({ request }) => ({
      messages: [
        { role: 'user', content: { type: 'text', text: request ? `${body}\nThe request: ${request}` : body } },
      ],
    }));
  }
  return server;
}
