import { PATHS, slackManifest } from '../../adapters/slack/manifest.js';
import { loadEnvironment } from '../server/env-file.js';
import { EXIT, printNotes, usageError } from './shell.js';

/** Takes the bot's public address, or any of the addresses that it serves under that. */
function readUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== 'https:' || url.username || url.password || url.search || url.hash)
    throw usageError('--url takes a plain https:// address, such as https://markers.example.org.');
  const served = new RegExp(`(${Object.values(PATHS).join('|')})?/*$`);
  return url.origin + url.pathname.replace(served, '');
}

/** It reads the settings without checking them, because the manifest is needed before any token exists. */
export async function manifest(flags: { url?: string; minimal?: boolean }): Promise<number> {
  const url = flags.url === undefined ? undefined : readUrl(flags.url);
  const environment = loadEnvironment();
  const isSet = (name: string): boolean => Boolean(environment[name]?.trim());
  const usesOAuth = isSet('SLACK_CLIENT_ID');
  const usesSocket = isSet('SLACK_APP_TOKEN') && isSet('SLACK_BOT_TOKEN');
  if (!url && !usesSocket && (usesOAuth || isSet('SLACK_SIGNING_SECRET')))
    printNotes([
      'Your settings are for HTTP, and this Socket Mode manifest would cut the bot off. Add --url https://YOUR-HOST.',
    ]);
  if (url && usesSocket)
    printNotes([
      'Your settings are for Socket Mode, which this manifest turns off. Empty SLACK_APP_TOKEN to use HTTP.',
    ]);
  if (flags.minimal && usesOAuth)
    printNotes([
      'The install page asks for the optional scopes too. Leave out --minimal, so that each team can decline them.',
    ]);
  const app = slackManifest({ url, usesOAuth, isMinimal: flags.minimal });
  process.stdout.write(`${JSON.stringify(app, undefined, 2)}\n`);
  return EXIT.done;
}
