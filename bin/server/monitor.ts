import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import { SECOND } from '../../src/base/clock.js';
import { hideSecrets, type Log, messageOf } from '../../src/base/log.js';
import { Refusal } from '../../src/base/refusal.js';
import type { Observer } from '../../src/chat/dispatcher.js';
import { explainFault } from '../../src/store/db/faults.js';
import type { Store } from '../../src/store/store.js';
import type { Bot } from './bot.js';
import type { Platform } from './platforms.js';

/** Health checkers give up after about five seconds, and would then never learn the cause. */
const PING_TIMEOUT_MS = 3 * SECOND;
const TOO_SLOW = `A test write has waited for ${PING_TIMEOUT_MS / SECOND} s. The database is locked, overloaded or out of reach.`;

/** The optional health and Prometheus endpoints. */
export class Monitor {
  private readonly registry = new Registry();
  private readonly requests = new Histogram({
    name: 'markers_request_seconds',
    help: 'Time from a request to its last reply',
    labelNames: ['command', 'outcome'],
    buckets: [0.05, 0.25, 1, 3, 10, 30],
    registers: [this.registry],
  });
  private readonly tasks = this.gauge('markers_worker_tasks', 'Tasks running or waiting', 'lane');
  private readonly up = this.gauge('markers_up', 'Whether a part is working', 'part');
  private server?: Server;
  private pinging?: Promise<string | undefined>;

  constructor(private readonly secrets: readonly string[]) {}

  readonly observe: Observer = (command, outcome, milliseconds) =>
    this.requests.observe({ command, outcome }, milliseconds / 1000);

  async listen(
    { host, port }: { host: string; port: number },
    bot: Bot,
    platforms: readonly Platform[],
    log: Log,
  ): Promise<void> {
    collectDefaultMetrics({ register: this.registry });
    this.server = createServer((request, response) => this.respond(request, response, bot, platforms));
    this.server.listen(port, host);
    await once(this.server, 'listening').catch((error: unknown) => {
      throw new Refusal({
        problem: `Cannot serve health checks: ${messageOf(error)}.`,
        fix: 'Change HEALTH_PORT or HEALTH_HOST.',
      });
    });
    const address = this.server.address();
    log.info(`Health and metrics at http://${host}:${typeof address === 'object' ? address?.port : port}`);
  }

  close(): void {
    this.server?.close();
  }

  private async respond(
    request: IncomingMessage,
    response: ServerResponse,
    { store, workers }: Bot,
    platforms: readonly Platform[],
  ): Promise<void> {
    const send = (status: number, type: string, body: string): void =>
      void response.writeHead(status, { 'content-type': type }).end(body);
    const path = request.url?.split('?')[0];
    if (path !== '/healthz' && path !== '/metrics')
      return send(404, 'text/plain', 'Try /healthz or /metrics\n');
    const cause = await this.databaseFault(store);
    const parts: Record<string, boolean> = {
      database: cause === undefined,
      ...Object.fromEntries(platforms.map(({ name, isConnected }) => [name, isConnected])),
    };
    const status = Object.values(parts).every(Boolean) ? 200 : 503;
    if (path === '/healthz') return send(status, 'application/json', JSON.stringify({ ...parts, cause }));
    for (const [part, isUp] of Object.entries(parts)) this.up.set({ part }, Number(isUp));
    for (const [lane, { load }] of Object.entries(workers.pools)) this.tasks.set({ lane }, load);
    send(200, this.registry.contentType, await this.registry.metrics());
  }

  /** Checks that overlap share one test write, so that they cannot pile up behind a lock. */
  private databaseFault(store: Store): Promise<string | undefined> {
    this.pinging ??= store
      .ping()
      .then(
        () => undefined,
        (error: unknown) => hideSecrets(explainFault(error), this.secrets),
      )
      .finally(() => {
        this.pinging = undefined;
      });
    return Promise.race([this.pinging, sleep(PING_TIMEOUT_MS, TOO_SLOW, { ref: false })]);
  }

  private gauge(name: string, help: string, label: string): Gauge {
    return new Gauge({ name, help, labelNames: [label], registers: [this.registry] });
  }
}
