import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Downloader } from '../../../adapters/shared/download.js';
import { attachmentOf } from '../../../adapters/slack/files/downloads.js';
import { Workspace } from '../../../adapters/slack/workspace.js';
import { silentLog } from '../../support/stores.js';

async function host(listener: RequestListener) {
  const tokens: string[] = [];
  const server = createServer((request, response) => {
    tokens.push(request.headers.authorization);
    listener(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  const url = `http://127.0.0.1:${(server.address() as { port: number }).port}`;
  const rules = { fileOrigins: [], apiUrl: url, token: 'secret' };
  const read = (file = {}) => new Downloader(rules).read({ name: 'a.in', url, ...file }, 'Ask.');
  return { url, tokens, read };
}

describe('a download', () => {
  it('follows a redirect within the allowed host, with the token', async () => {
    const { read, tokens } = await host(({ url }, response) =>
      url === '/' ? response.writeHead(302, { location: '/moved' }).end() : response.end('2'),
    );
    expect(String(await read())).toBe('2');
    expect(tokens).toEqual(['Bearer secret', 'Bearer secret']);
  });

  it('on Enterprise Grid follows Slack to its second file host, with the token', async () => {
    const { url, tokens } = await host((request, response) =>
      request.url === '/files.slack.com'
        ? response.writeHead(302, { location: 'https://files-origin.slack.com/' }).end()
        : response.end('2'),
    );
    // Every host is played by the one on loopback, so nothing leaves this machine.
    const realFetch = fetch;
    const stub = vi
      .spyOn(globalThis, 'fetch')
      .mockImplementation((target, options) => realFetch(`${url}/${new URL(target).host}`, options));
    onTestFinished(() => stub.mockRestore());
    const workspace = new Workspace({ teamId: 'T1', botToken: 'secret' }, url, {}, silentLog);
    const file = await attachmentOf({ id: 'F1', url_private: 'https://files.slack.com/' }, workspace);
    expect(String(await file.read())).toBe('2');
    expect(tokens).toEqual(['Bearer secret', 'Bearer secret']);
  });

  it('never reaches another host, directly or by a redirect', async () => {
    const elsewhere = await host((_request, response) => response.end('2'));
    const { read } = await host((_request, response) =>
      response.writeHead(302, { location: elsewhere.url }).end(),
    );
    for (const file of [{}, { url: elsewhere.url }])
      await expect(read(file)).rejects.toThrow("platform's file host");
    expect(elsewhere.tokens).toEqual([]);
  });

  it('stops at the size limit, whatever size was stated', async () => {
    const { read, tokens } = await host((_request, response) => {
      const pour = () => response.write(Buffer.alloc(2 ** 18, ' '));
      response.on('drain', pour);
      pour();
    });
    await expect(read({ size: 3 * 2 ** 20 })).rejects.toThrow('2 MiB');
    expect(tokens).toEqual([]);
    await expect(read({ size: 10 })).rejects.toThrow('2 MiB');
  });

  it('fails when it stalls', async () => {
    const deadline = new AbortController();
    vi.spyOn(AbortSignal, 'timeout').mockReturnValueOnce(deadline.signal);
    const { read } = await host((_request, response) => response.write('2 A', () => deadline.abort()));
    await expect(read()).rejects.toThrow('stalled');
  });

  it.each([
    [
      'connection broke',
      (response) => response.writeHead(200, { 'content-length': 99 }).write('2 A', () => response.destroy()),
    ],
    ['redirects too often', (response) => response.writeHead(302, { location: '/' }).end()],
    ['a web page came', (response) => response.end('<!DOCTYPE html>')],
  ])('fails with "%s"', async (cause, serve) => {
    const { read } = await host((_request, response) => serve(response));
    await expect(read()).rejects.toThrow(cause);
  });
});
