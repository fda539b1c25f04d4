import { once } from 'node:events';
import { connect } from 'node:net';
import { expect, it, onTestFinished } from 'vitest';
import { DiscordServer } from '../support/discord-server.js';

// A bot that is killed in mid-upload must not look as if it had sent an empty request.
it('drops a request that its sender cut off', async () => {
  const server = await new DiscordServer().listen();
  onTestFinished(() => server.close());
  const socket = connect(Number(new URL(server.origin).port), '127.0.0.1').resume();
  socket.end('POST /cut-off HTTP/1.1\r\nHost: loopback\r\nContent-Length: 100\r\n\r\n{');
  await once(socket, 'close');
  await fetch(`${server.origin}/whole`);
  expect(server.calls.map(({ path }) => path)).toEqual(['/whole']);
});
