import { webApi } from '@slack/bolt';
import { Refusal } from '../../src/base/refusal.js';

export const ROTATION_FIX =
  'This Slack app has token rotation turned on, so its tokens expire after 12 hours, and markers does not renew them. Create an app without it from the output of "markers manifest", and install that.';
const DM_BETWEEN_PEOPLE_FIX =
  'Slack lets no bot into a direct message between people. Use a channel, or message me directly.';

/** Slack's own name for what went wrong, such as `not_in_channel`. */
export function errorName(error: unknown): string | undefined {
  return error instanceof webApi.WebAPIPlatformError ? error.data.error : undefined;
}

export const hasError = (error: unknown, ...names: string[]): boolean =>
  names.includes(errorName(error) ?? '');

export const isRevoked = (error: unknown): boolean =>
  hasError(error, 'account_inactive', 'token_revoked', 'invalid_auth');

/** The id of any direct message starts with D, whether or not the bot is in it. */
export const isDirectChannel = (channel: string): boolean => channel.startsWith('D');

export function scopeAdvice(scope: string): string {
  return `Ask an admin to give the app the ${scope} scope and reinstall it.`;
}

/** Returns an error handler that turns `missing_scope` into a refusal, and rethrows any other error. */
export function refuseIfScopeMissing(scope: string, problem: string): (error: unknown) => never {
  return (error) => {
    throw hasError(error, 'missing_scope') ? new Refusal({ problem, fix: scopeAdvice(scope) }) : error;
  };
}

export function missingScopeOf(error: unknown): string | undefined {
  if (!(error instanceof webApi.WebAPIPlatformError)) return undefined;
  return 'needed' in error.data ? String(error.data.needed) : undefined;
}

/** What would let the bot post in this channel, if the error says that it may not. */
export function postingAdvice(error: unknown, channel: string): string | undefined {
  const name = errorName(error) ?? '';
  if (name === 'missing_scope') return scopeAdvice('chat:write');
  if (name === 'is_archived' || name === 'is_inactive') return 'The channel is archived.';
  if (name.startsWith('restricted_action') || name === 'posting_to_channel_denied')
    return "Ask an admin to change the channel's posting permissions.";
  if (!hasError(error, 'not_in_channel', 'channel_not_found', 'user_not_in_channel')) return undefined;
  return isDirectChannel(channel) ? DM_BETWEEN_PEOPLE_FIX : 'Invite me to a channel with /invite @markers.';
}

/** Slack's names for its temporary errors. */
const TEMPORARY = /^(internal_error|fatal_error|service_unavailable|request_timeout|ratelimited)$/;

/** Whether Slack has refused the call, so that a retry would fail too. */
export function isLasting(error: unknown): boolean {
  const name = errorName(error);
  return name !== undefined && !TEMPORARY.test(name);
}

/** Why an upload to this channel failed, and what would fix it. */
export function uploadFailureReason(error: unknown, channel: string): string {
  if (error instanceof webApi.WebAPIRateLimitedError) return 'Slack is limiting my uploads just now.';
  const name = errorName(error);
  if (!name || !isLasting(error)) return 'Slack did not take the upload: try again in a minute.';
  if (name === 'missing_scope') return scopeAdvice(missingScopeOf(error) ?? 'files:write and im:write');
  if (name.startsWith('slack_connect_'))
    return 'This channel is shared with another organisation and does not allow that upload: an admin can change its Slack Connect settings.';
  if (/^file_upload|file_type|^storage_limit_reached$/.test(name))
    return 'This workspace does not allow that upload: an admin can change its file settings.';
  return postingAdvice(error, channel) ?? `Slack refused the upload (${name}).`;
}
