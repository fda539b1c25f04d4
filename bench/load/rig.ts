import { setTimeout as sleep } from 'node:timers/promises';
import { serve } from '../../test/support/built-bot.js';
import { DiscordServer } from '../../test/support/discord-server.js';
import type { LoopbackPlatform } from '../../test/support/loopback.js';
import { SlackServer } from '../../test/support/slack-server.js';
import { inScratchFolder, percentile } from '../report.js';

export interface Rig {
  readonly servers: Readonly<Record<'Discord' | 'Slack', LoopbackPlatform>>;
  residentMebibytes(): Promise<number>;
  /** Of all the bot's threads, since it started. */
  processorMilliseconds(): Promise<number>;
  /** Kills the bot, and starts it again once `meanwhile` is done. */
  restart(meanwhile: () => Promise<void>): Promise<void>;
}

/** Runs the built bot, with its default settings, against both loopback servers. `launcher` picks another build. */
export function withRig<Result>(
  settings: Record<string, string>,
  use: (rig: Rig) => Promise<Result>,
  launcher?: string,
): Promise<Result> {
  return inScratchFolder(async (cwd) => {
    const servers = { Discord: await new DiscordServer().listen(), Slack: await new SlackServer().listen() };
    for (const server of Object.values(servers)) server.keepsCalls = false;
    const environment = {
      ...servers.Discord.environment,
      ...servers.Slack.environment,
      HEALTH_PORT: '0',
      ...settings,
    };
    let bot = await serve({ cwd, environment, launcher });
    async function metric(name: string): Promise<number> {
      const [monitor] = await bot.prints(/(?<=metrics at )http:[\w/.:]+/);
      const metrics = await (await fetch(`${monitor}/metrics`)).text();
      return Number(metrics.match(new RegExp(`^${name} (\\S+)`, 'm'))[1]);
    }
    try {
      return await use({
        servers,
        async restart(meanwhile) {
          await bot.kill();
          await meanwhile();
          bot = await serve({ cwd, environment, launcher });
        },
        residentMebibytes: async () => (await metric('process_resident_memory_bytes')) / 2 ** 20,
        processorMilliseconds: async () => (await metric('process_cpu_seconds_total')) * 1000,
      });
    } finally {
      const { stdout, stderr } = await bot.kill();
      const complaints = [
        ...(stdout.match(/.*"level":[456]0.*/g) ?? []),
        ...Object.values(servers).flatMap(({ violations }) => violations),
      ];
      if (stderr || complaints.length > 0)
        console.error(`${complaints.length} complaints:`, complaints.slice(0, 5), stderr);
      await Promise.all(Object.values(servers).map((server) => server.close()));
    }
  });
}

/** On a fixed timetable, never waiting for a reply: a slow bot must not get an easier load. */
export async function spread(
  count: number,
  milliseconds: number,
  act: (index: number) => unknown,
): Promise<void> {
  const start = performance.now();
  for (let index = 0; index < count; index++) {
    const wait = start + (index * milliseconds) / count - performance.now();
    if (wait > 0) await sleep(wait);
    act(index);
  }
}

export function describeSpread(milliseconds: readonly number[]): string {
  return [0.5, 0.99, 1].map((share) => percentile(milliseconds, share).toFixed(0)).join(' / ');
}
