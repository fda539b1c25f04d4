import { DiscordAPIError, REST, type RESTOptions } from 'discord.js';

export interface DiscordSettings {
  readonly token: string;
  readonly apiUrl?: string;
  readonly shardIds?: readonly number[];
  readonly shardCount?: number;
}

/**
 * Bolt's undici 7 takes over the global dispatcher, and uploads through discord.js's own undici 6
 * then fail. Node's fetch works with either, whichever SDK loads first.
 */
const makeRequest: RESTOptions['makeRequest'] = async (url, init) => {
  try {
    return (await fetch(url, init as RequestInit)) as Awaited<ReturnType<RESTOptions['makeRequest']>>;
  } catch (error) {
    // The SDK resends after a broken connection only if it sees this code, which fetch wraps away.
    throw error instanceof TypeError ? Object.assign(error, { code: 'ECONNRESET' }) : error;
  }
};

export function restOptions({ apiUrl }: DiscordSettings): Partial<RESTOptions> {
  return { makeRequest, ...(apiUrl && { api: apiUrl.replace(/(\/v10)?\/*$/, '') }) };
}

export interface DiscordApi {
  /** Apart from the gateway client's, which forgets its token on disconnecting while replies are still due. */
  readonly bot: REST;
  readonly interactions: REST;
}

export function createApi(settings: DiscordSettings): DiscordApi {
  return {
    bot: new REST(restOptions(settings)).setToken(settings.token),
    // Discord exempts interaction replies from its 50 requests a second, but the SDK would count
    // them. It also keeps a queue for every reply's token, for an hour unless told otherwise.
    interactions: new REST({
      ...restOptions(settings),
      globalRequestsPerSecond: Infinity,
      handlerSweepInterval: 10_000,
    }),
  };
}

export function hasCode(error: unknown, ...codes: number[]): boolean {
  return error instanceof DiscordAPIError && codes.includes(Number(error.code));
}
