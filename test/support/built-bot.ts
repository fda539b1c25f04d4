import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { until } from './loopback.js';

export const LAUNCHER = fileURLToPath(new URL('../../dist/bin/markers.cjs', import.meta.url));

interface Launch {
  /** Away from the checkout, so that no real .env is read. */
  cwd: string;
  environment?: Record<string, string>;
  /** The launcher of another build, to compare with. */
  launcher?: string;
}

/** Starts the built program with nothing but the given settings. */
export function launch(args: string[], { cwd, environment, launcher = LAUNCHER }: Launch) {
  const child = spawn(process.execPath, [launcher, ...args], { cwd, env: { ...environment } });
  const printed = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].on('data', (chunk) => {
      printed[stream] += chunk;
    });
  }
  child.stdin.on('error', () => {});
  const ended = once(child, 'close').then(([status]) => ({ status, ...printed }));
  return {
    child,
    printed,
    ended,
    prints: (pattern: RegExp) => until(() => pattern.exec(printed.stdout), `output matching ${pattern}`),
    kill(signal: NodeJS.Signals = 'SIGKILL') {
      child.kill(signal);
      return ended;
    },
  };
}

export function run(args: string[], options: Launch & { input?: string | Buffer }) {
  const { child, ended } = launch(args, options);
  child.stdin.end(options.input);
  return ended;
}

/** Starts `markers serve` and waits until each platform that it has a token for is ready. */
export async function serve(options: Launch) {
  const bot = launch(['serve'], options);
  try {
    if (options.environment.DISCORD_TOKEN) await bot.prints(/Discord is ready/);
    if (options.environment.SLACK_BOT_TOKEN || options.environment.SLACK_CLIENT_ID)
      await bot.prints(/Slack is ready/);
  } catch (cause) {
    throw new Error(`The bot did not start: ${JSON.stringify(await bot.kill())}`, { cause });
  }
  return bot;
}
