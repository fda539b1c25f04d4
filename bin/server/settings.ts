import type { DiscordSettings } from '../../adapters/discord/api.js';
import type { SlackSettings } from '../../adapters/slack/api.js';
import { Refusal } from '../../src/base/refusal.js';
import { isPostgres, sqlitePath } from '../../src/store/db/connect.js';
import type { Environment } from './env-file.js';

export interface Settings {
  readonly discord?: DiscordSettings;
  readonly slack?: SlackSettings;
  readonly databaseUrl: string;
  readonly logLevel: string;
  readonly solveSeconds: number;
  readonly workerPriority: 'low' | 'normal';
  readonly requestsPerMinute: number;
  readonly health?: { readonly host: string; readonly port: number };
  /** Values that no log line may show. */
  readonly secrets: readonly string[];
}

const LOOPBACK = '127.0.0.1';
const MIN_KEY_LENGTH = 32;
const MAX_PORT = 65_535;
const SECRET_SETTINGS = [
  'DISCORD_TOKEN',
  'SLACK_BOT_TOKEN',
  'SLACK_APP_TOKEN',
  'SLACK_SIGNING_SECRET',
  'SLACK_CLIENT_SECRET',
  'SLACK_TOKEN_KEY',
];
const LOG_LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'];

/** Never quotes a value: a token may have been pasted into the wrong setting. */
function badSetting(problem: string): Refusal {
  return new Refusal({ problem, fix: 'See .env.example.' });
}

class SettingsReader {
  constructor(private readonly environment: Environment) {}

  /** `docker --env-file` passes on the quotes that a shell or .env would have removed. */
  text(name: string): string | undefined {
    return this.environment[name]?.trim().replace(/^(["'`])\s*(.*?)\s*\1$/, '$2') || undefined;
  }

  token(name: string): string | undefined {
    const token = this.text(name)?.replace(/^Bot /, '');
    if (token && !/^[!-~]+$/.test(token))
      throw badSetting(`${name} holds a space or a character that no token has.`);
    return token;
  }

  integer(name: string, min: number, max: number): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw badSetting(`${name} must be a whole number from ${min} to ${max}.`);
  }

  webAddress(name: string): string | undefined {
    const text = this.text(name);
    if (text === undefined || (/^https?:\/\//.test(text) && URL.canParse(text))) return text;
    throw badSetting(`${name} must be an http:// or https:// address.`);
  }
}

function readDiscord(read: SettingsReader): DiscordSettings | undefined {
  const token = read.token('DISCORD_TOKEN');
  if (!token) return undefined;
  const shardCount = read.integer('DISCORD_SHARD_COUNT', 1, 4096);
  const shardIds = read
    .text('DISCORD_SHARD_IDS')
    ?.split(',')
    .map((id) => (/^\s*\d+\s*$/.test(id) ? Number(id) : Infinity));
  if (shardIds?.some((id) => id >= (shardCount ?? 0))) {
    throw badSetting('DISCORD_SHARD_IDS must list numbers below DISCORD_SHARD_COUNT, as in 0,1.');
  }
  return { token, apiUrl: read.webAddress('DISCORD_API_URL'), shardCount, shardIds };
}

function readOAuth(read: SettingsReader): SlackSettings['oauth'] {
  const clientId = read.token('SLACK_CLIENT_ID');
  const clientSecret = read.token('SLACK_CLIENT_SECRET');
  const key = read.token('SLACK_TOKEN_KEY');
  if (key && key.length < MIN_KEY_LENGTH)
    throw badSetting(`SLACK_TOKEN_KEY must have at least ${MIN_KEY_LENGTH} characters.`);
  if (!clientId || !clientSecret) return undefined;
  return { clientId, clientSecret, keys: key ? [key, clientSecret] : [clientSecret] };
}

function readSlack(read: SettingsReader): SlackSettings | undefined {
  const botToken = read.token('SLACK_BOT_TOKEN');
  const appToken = read.token('SLACK_APP_TOKEN');
  const signingSecret = read.token('SLACK_SIGNING_SECRET');
  const oauth = readOAuth(read);
  if (!botToken && !oauth) {
    if (!appToken && !signingSecret) return undefined;
    throw badSetting(
      'Slack needs SLACK_BOT_TOKEN as well, or for many workspaces SLACK_CLIENT_ID and SLACK_CLIENT_SECRET.',
    );
  }
  const shared = { botToken, apiUrl: read.webAddress('SLACK_API_URL') };
  if (botToken && appToken) return { ...shared, connection: { kind: 'socket', appToken } };
  if (!signingSecret) {
    throw badSetting(
      oauth
        ? 'SLACK_CLIENT_ID needs SLACK_SIGNING_SECRET as well.'
        : 'SLACK_BOT_TOKEN needs SLACK_APP_TOKEN (Socket Mode) or SLACK_SIGNING_SECRET (HTTP) as well.',
    );
  }
  const host = read.text('SLACK_HOST') ?? LOOPBACK;
  const port = read.integer('PORT', 0, MAX_PORT) ?? 3000;
  return { ...shared, oauth, connection: { kind: 'http', signingSecret, host, port } };
}

/** A scheme (but no drive letter), a stray quote, or a password in either of PostgreSQL's notations. */
const NOT_A_PATH = /^[a-z][\w+.-]+:|:\/\/|^["'`]|["'`]$|:[^\\].*@|\b(password|pwd|host|dbname)\s*=/i;

/** Refuses what is not plainly a path. A URL taken for a path would start an empty database, named after its password. */
function readDatabaseUrl(read: SettingsReader): string {
  const url = (read.text('DATABASE_URL') ?? 'data/markers.db').replace(
    /^(postgres|postgresql|sqlite|file):/i,
    (scheme) => scheme.toLowerCase(),
  );
  if (!isPostgres(url) && NOT_A_PATH.test(sqlitePath(url)))
    throw badSetting('DATABASE_URL must be a SQLite path or a postgres:// address.');
  // The driver would take a piece of the password for the host or the database, and quote it in its error.
  if (isPostgres(url) && /^\w+:\/\/[^/?#]*([/#][^?]*|\?[^=]*)@/.test(url))
    throw badSetting('In the password of DATABASE_URL, write / as %2F, ? as %3F and # as %23.');
  return url;
}

/** `chat` and `backup` skip the platforms' settings, so that a mistake in those cannot stop them. */
export function readSettings(environment: Environment, { withPlatforms = true } = {}): Settings {
  const read = new SettingsReader(environment);
  const logLevel = read.text('LOG_LEVEL')?.toLowerCase() ?? 'info';
  if (!LOG_LEVELS.includes(logLevel)) throw badSetting(`LOG_LEVEL must be one of ${LOG_LEVELS.join(', ')}.`);
  const workerPriority = read.text('WORKER_PRIORITY')?.toLowerCase() ?? 'low';
  if (workerPriority !== 'low' && workerPriority !== 'normal')
    throw badSetting('WORKER_PRIORITY must be low or normal.');
  const healthPort = read.integer('HEALTH_PORT', 0, MAX_PORT);
  return {
    ...(withPlatforms && { discord: readDiscord(read), slack: readSlack(read) }),
    databaseUrl: readDatabaseUrl(read),
    logLevel,
    solveSeconds: read.integer('SOLVE_SECONDS', 1, 60) ?? 10,
    workerPriority,
    requestsPerMinute: read.integer('REQUESTS_PER_MINUTE', 1, 1_000_000) ?? 30,
    health:
      healthPort === undefined ? undefined : { host: read.text('HEALTH_HOST') ?? LOOPBACK, port: healthPort },
    secrets: SECRET_SETTINGS.flatMap((name) => read.text(name)?.replace(/^Bot /, '') ?? []),
  };
}
