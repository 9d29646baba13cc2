import { resolve } from 'node:path';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { expect, onTestFinished } from 'vitest';
import { temporaryFolder } from '../support/repository.js';

export const SHOP = {
  'README.md': '# Shop\n\nSee [the queue](docs/queue.md) and [payments](docs/payments.md).\n',
  'docs/queue.md':
    '# Queue\n\nJobs wait here.\n\n## Retries\n\nA failed job is tried again by `retryJob()` in `src/queue.ts`.\n\n## Order\n\nFirst in, first out.\n',
  'docs/payments.md': '---\nsources: [src/pay]\n---\n# Payments\n\nCards are charged by `chargeCard()`.\n',
  'src/queue.ts': 'export function retryJob() {\n  return 3;\n}\n',
  'src/pay/card.ts': 'export function chargeCard() {}\n',
};

/** The official client, on the built command unless another is given. */
export async function connect(directory: string, command = resolve('dist/docsteward.cjs')) {
  const client = new Client({ name: 'test', version: '1' });
  const env = { PATH: process.env.PATH ?? '', XDG_CACHE_HOME: temporaryFolder() };
  await client.connect(new StdioClientTransport({ command: process.execPath, args: [command, 'mcp', directory], env }));
  onTestFinished(() => client.close());
  return {
    client,
    async call(name: string, given = {}) {
      const { isError, content, structuredContent } = await client.callTool({ name, arguments: given });
      expect(isError, content[0].text).toBeFalsy();
      expect(JSON.parse(content[0].text)).toEqual(structuredContent);
      return structuredContent;
    },
    async refusal(name: string, given = {}) {
      const { isError, content } = await client.callTool({ name, arguments: given });
      expect(isError).toBe(true);
      return content[0].text;
    },
  };
}
