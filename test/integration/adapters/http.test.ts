import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { describe, expect, it, onTestFinished } from 'vitest';
import { send } from '../../../adapters/shared/http.js';

async function serverThat(handle) {
  const server = createServer(handle).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close().closeAllConnections());
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}/`;
}

describe('an HTTP call', () => {
  it('sends a form that reads back whole, whatever its file is named', async () => {
    let received: FormData;
    const url = await serverThat(async (request, response) => {
      received = await new Response(await buffer(request), { headers: request.headers }).formData();
      response.end();
    });
    const [name, bytes] = ['é "a"\r\n.png', Uint8Array.from([0, 255, 13, 10])];
    const body = new FormData();
    body.append('text', 'naïve');
    body.append('file', new Blob([bytes], { type: 'image/png' }), name);
    await send(url, { method: 'POST', body });

    expect(received.get('text')).toBe('naïve');
    expect(received.get('file')).toMatchObject({ name, type: 'image/png' });
    expect(new Uint8Array(await received.get('file').arrayBuffer())).toEqual(bytes);
  });

  it('follows no redirect, which could carry a token elsewhere', async () => {
    const url = await serverThat((_, response) => response.writeHead(307, { location: '/other' }).end());
    expect(await send(url)).toMatchObject({ ok: false, status: 307 });
  });

  it('gives up on a body that stalls', async () => {
    const url = await serverThat((_, response) => response.write('{'));
    await expect(send(url, { signal: AbortSignal.timeout(100) })).rejects.toMatchObject({
      name: 'TimeoutError',
    });
  });
});
