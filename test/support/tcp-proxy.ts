import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';

/** Stands between the bot and a PostgreSQL on loopback, to do to their connections what a network does. */
export async function proxyTo(databaseUrl: string) {
  const url = new URL(databaseUrl);
  const port = Number(url.port);
  const sockets = new Set<Socket>();
  const silenced = new WeakSet<Socket>();
  const server = createServer({ allowHalfOpen: true }, (client) => {
    const database = connect({ port, host: '127.0.0.1', allowHalfOpen: true });
    for (const [from, to] of [
      [client, database],
      [database, client],
    ]) {
      sockets.add(from);
      from.on('data', (chunk) => silenced.has(from) || to.write(chunk));
      from.on('end', () => silenced.has(from) || to.end());
      from.on('close', () => silenced.has(from) || to.destroy());
      from.on('error', () => {});
    }
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  url.port = String((server.address() as { port: number }).port);
  const drop = () => {
    for (const socket of sockets) socket.destroy();
  };
  onTestFinished(() => {
    drop();
    server.close();
  });
  return {
    url: url.href,
    drop,
    /** As in a failover: neither end of any present connection hears anything more, and new ones work. */
    silence() {
      for (const socket of sockets) silenced.add(socket);
    },
  };
}
