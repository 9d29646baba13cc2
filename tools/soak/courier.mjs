// Posts the requests that its parent sends it, each on a new connection, and reports the status and time of each.
import { request } from 'node:http';
import pLimit from 'p-limit';

function post(url, { headers, body }) {
  const startedAt = performance.now();
  return new Promise((resolve) => {
    const done = (status) => resolve({ status, durationMs: performance.now() - startedAt });
    request(url, { method: 'POST', headers, agent: false, timeout: 10_000 }, (response) => {
      response.resume().on('close', () => done(response.statusCode));
    })
      .on('timeout', function () {
        this.destroy();
      })
      .on('error', () => done(0))
      .end(body);
  });
}

process.on('message', async ({ url, requests, atATime }) => {
  process.send(await pLimit(atATime).map(requests, (each) => post(url, each)));
});
process.send('ready');
