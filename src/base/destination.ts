import { Refusal } from './refusal.js';

/** Where a message is posted, and by which bot account. */
export interface Destination {
  readonly bot: string;
  readonly team: string;
  readonly channel: string;
  readonly thread?: string;
}

/** The message is deleted or the channel closed to the bot, so trying again cannot help. */
export class DestinationLost extends Refusal {}

/** Copies only the destination's own fields, so that others, such as who asked, are not stored with it. */
export const destinationOf = ({ bot, team, channel, thread }: Destination): Destination => ({
  bot,
  team,
  channel,
  thread,
});
