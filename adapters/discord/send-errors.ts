import { RESTJSONErrorCodes as Codes, DiscordAPIError } from 'discord.js';
import type { Reply } from '../../src/chat/reply.js';
import { withoutFiles, withoutPicture } from '../shared/fallback.js';
import { hasCode, SlowUpload } from './api.js';
import { type DiscordMessage, FORMAT, renderMessage } from './render.js';

const UPLOADS_LIMITED = 400001;

const PERMISSIONS =
  'I need the permissions View Channel, Embed Links and Send Messages, or in a thread Send Messages in Threads.';

/** The errors that a retry cannot fix, each with what the user can do. */
const POSTING_ADVICE: Readonly<Record<number, string>> = {
  // Discord gives the same code for a private thread that the bot is not in, whatever its permissions.
  [Codes.MissingAccess]: `If this is a private thread, mention me in it once, which adds me. Otherwise ${PERMISSIONS}`,
  [Codes.MissingPermissions]: PERMISSIONS,
  [Codes.InvalidActionOnArchivedThread]: PERMISSIONS,
  [Codes.ThreadLocked]: 'The thread is locked: ask a moderator to unlock it.',
  [Codes.CannotSendMessagesToThisUser]: 'Allow direct messages from me.',
  [Codes.CannotSendMessagesToThisUserDueToHavingNoMutualGuilds]:
    'I can send you direct messages only if we share a server in which you allow them.',
  [Codes.MessageWasBlockedByAutomaticModeration]:
    "The server's AutoMod blocked my message: ask a moderator to exempt my role from the rule.",
  [Codes.CannotSendMessagesInNonTextChannel]:
    'That channel takes no messages: use a text channel or a thread.',
  [Codes.SendMessagesHasBeenTemporarilyDisabled]: 'Discord has turned off sending messages here for now.',
};

/** What would let the bot post, if the error says that it may not. */
export function postingAdvice(error: unknown): string | undefined {
  return error instanceof DiscordAPIError ? POSTING_ADVICE[Number(error.code)] : undefined;
}

/** Why the uploads failed, if the same message might succeed without them. */
export function uploadFailureReason(error: unknown): string | undefined {
  if (error instanceof SlowUpload) return error.message;
  if (hasCode(error, UPLOADS_LIMITED)) return 'Discord has limited uploads in this server.';
  if (hasCode(error, Codes.RequestEntityTooLarge)) return 'That is more than Discord lets me upload.';
  return hasCode(error, Codes.MissingPermissions) ? 'Here I need the permission Attach Files.' : undefined;
}

export interface Sent<Result> {
  readonly result: Result;
  readonly hasPicture: boolean;
  /** Set if the message was sent without some of its uploads. */
  readonly uploadFix?: string;
}

/** Sends a reply with all its uploads. If they fail, tries without the picture, and then without any. */
export async function sendWithFallback<Result>(
  reply: Reply,
  send: (message: DiscordMessage) => Promise<Result>,
  { mayPing = false } = {},
): Promise<Sent<Result>> {
  const message = renderMessage(reply, { mayPing });
  try {
    return { result: await send(message), hasPicture: reply.picture !== undefined };
  } catch (error) {
    const fix = message.files.length > 0 ? uploadFailureReason(error) : undefined;
    if (!fix) throw error;
    const smaller = withoutPicture(reply, fix);
    // Refused files are refused again, but slow ones may succeed without the picture.
    const mayWork = error instanceof SlowUpload || renderMessage(smaller).files.length === 0;
    const next = reply.picture && mayWork ? smaller : withoutFiles(reply, FORMAT, fix);
    return { uploadFix: fix, ...(await sendWithFallback(next, send, { mayPing })) };
  }
}
