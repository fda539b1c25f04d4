import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { parse, populate } from 'dotenv';
import { detectEncoding } from '../../src/puzzle/input/decode.js';

export type Environment = Readonly<Record<string, string | undefined>>;

/** PowerShell writes UTF-16: with a byte order mark for `>`, and with none when `>>` adds to a UTF-8 file. */
function decodeEnvFile(bytes: Buffer): string {
  const hasUtf16Mark = bytes[0] === 0xff || bytes[0] === 0xfe;
  return new TextDecoder(hasUtf16Mark ? detectEncoding(bytes) : 'utf-8').decode(bytes).replaceAll('\0', '');
}

function readEnvFile(): { text: string; errorCode?: string } {
  try {
    return { text: decodeEnvFile(readFileSync('.env')) };
  } catch (error) {
    // This is no error in itself, because the environment may hold every setting.
    return { text: '', errorCode: (error as NodeJS.ErrnoException).code };
  }
}

/** The environment, with .env filling in what it lacks. */
export function loadEnvironment(): Environment {
  // Libraries read process.env too, as pg does for PGPASSWORD.
  populate(process.env, parse(readEnvFile().text));
  return process.env;
}

/** Says that no platform has credentials, with the likeliest reason. */
export function describeNoCredentials(): string {
  const { errorCode } = readEnvFile();
  const tokens = 'DISCORD_TOKEN, or SLACK_BOT_TOKEN with SLACK_APP_TOKEN';
  // Notepad adds .txt to a name, and Windows then hides it.
  if (existsSync('.env.txt'))
    return 'No credentials are set. The bot does not read .env.txt: rename it to .env.';
  if (errorCode === 'ENOENT') return `No credentials are set. Copy .env.example to .env and set ${tokens}.`;
  if (errorCode === undefined) return `No credentials are set. In ${resolve('.env')}, set ${tokens}.`;
  const cause = errorCode === 'EISDIR' ? 'is a folder' : 'cannot be read by this user';
  return `No credentials are set, and ${resolve('.env')} ${cause}.`;
}
