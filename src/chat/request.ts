import type { Destination } from '../base/destination.js';
import type { Player } from '../game/rounds/round.js';
import type { Form, Reply } from './reply.js';

/** Who asked, and where. Teams and users carry their platform's name, so that ids cannot collide. */
export interface Origin extends Destination, Player {}

export interface Attachment {
  readonly name: string;
  /** As the platform states it, such as `image/png`. */
  readonly mediaType?: string;
  /** In bytes, as the platform states it. */
  readonly size?: number;
  read(): Promise<Uint8Array>;
}

export function isPicture({ name, mediaType = '' }: Attachment): boolean {
  return /^(image|video)\//.test(mediaType) || /\.(png|jpe?g|gif|webp|hei[cf]|bmp|avif|mp4|mov)$/i.test(name);
}

/** Someone other than the asker. */
export interface Person {
  readonly user: string;
  readonly name: string;
  readonly isBot?: boolean;
}

export interface ParentMessage {
  readonly text: string;
  readonly files: readonly Attachment[];
  /** The actions of its buttons, where the message is one of this bot's posts. */
  readonly actions?: readonly string[];
}

export type Values = Readonly<Record<string, string>>;

export type ExactIntent =
  /** A command with its options already parsed. */
  | { readonly kind: 'command'; readonly name: string; readonly options: Values }
  /** A pressed button, or a submitted form with its fields. */
  | { readonly kind: 'action'; readonly action: string; readonly fields?: Values };

export type Intent =
  | ExactIntent
  /** Free text: a command word, `name:value` options and the puzzle, each optional. */
  | { readonly kind: 'text'; readonly text: string }
  /** The adapter knows that the request cannot be read, and says why. */
  | { readonly kind: 'notice'; readonly text: string };

export interface Request {
  /** The same for every delivery of one event. */
  readonly id: string;
  /** Differs for each version of an edited message. Each gets a reply, but all share one idempotency key. */
  readonly revision?: string;
  /** The platform may deliver it again, to any process. */
  readonly mayBeRedelivered?: boolean;
  readonly origin: Origin;
  readonly intent: Intent;
  /** It replies to one of the bot's posts without naming the bot, so it may be meant for teammates. */
  readonly isReplyToBot?: boolean;
  readonly files: readonly Attachment[];
  /** The people whom the request names, not counting the one mention that addresses this bot. */
  readonly mentioned?: readonly Person[];
  /** A typed request mentions a role, a user group or everyone. The bot's own role does not count. */
  readonly mentionsGroup?: boolean;
  /** It is in a Discord thread and replies to nothing, so its parent is only the thread's first message. */
  readonly isThreadChannel?: boolean;
  /** The thread in which a public answer lands, where answering starts one. */
  readonly replyThread?: string;
  /** Set if the app is installed for the user but not in this server, so that the bot cannot post. */
  readonly inviteLink?: string;
  isModerator(): Promise<boolean>;
  /** Where `userName` is not the name that the team knows. Gives undefined if that cannot be learnt just now. */
  lookUpName?(): Promise<string | undefined>;
  /** Where the request is a reply, or is in a thread. Gives undefined if the bot may not read that message. */
  readParent?(): Promise<ParentMessage | undefined>;
}

/**
 * - `public`: everyone in the channel.
 * - `private`: the asker and nobody else, by direct message if need be.
 * - `ephemeral`: the asker alone where the platform allows it.
 * - `in place`: replaces the message whose button was pressed.
 */
export type Audience = 'public' | 'private' | 'ephemeral' | 'in place';

/** The message whose button made the request, or opened the form that did. */
export interface PressedMessage {
  readonly id: string;
  /** The actions of its buttons. */
  readonly actions: readonly string[];
  /** Deletes it with its pictures and files. This is the whole answer, so it takes the place of `acknowledge`. */
  delete(): Promise<void>;
}

/** The way back to the asker: all that an adapter implements to answer a request. */
export interface Conversation {
  readonly pressed?: PressedMessage;
  /** Called once, before any slow work. From then on, the adapter must meet the platform's deadline by itself. */
  acknowledge(audience: Audience): Promise<void>;
  /** Takes the place of `acknowledge`. Missing where the platform cannot open a form now. */
  openForm?(form: Form): Promise<void>;
  showProgress(text: string): Promise<void>;
  /** Resolves when the text, files and picture are all up, or the reply has said what is left out. */
  send(reply: Reply): Promise<void>;
}

/** Resolves to false for a repeated delivery, which gets no reply. */
export type RequestHandler = (request: Request, conversation: Conversation) => Promise<boolean>;
