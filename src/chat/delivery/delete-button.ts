import { Refusal } from '../../base/refusal.js';
import { actionId } from '../reply.js';
import type { Audience, PressedMessage, Request } from '../request.js';

const DELETE = 'delete-reply';

/** The button names the sender, so it needs nothing stored and never expires. */
export const deleteActionOwnedBy = (user: string): string => actionId(DELETE, user);

export const isDeleteAction = (action: string): boolean => action.startsWith(actionId(DELETE, ''));

/** A message that is edited in place still belongs to its first sender, whoever turns its pages. */
export function chooseDeleteAction(
  request: Request,
  audience: Audience,
  pressed?: PressedMessage,
): string | undefined {
  return audience === 'in place' && pressed
    ? pressed.actions.find(isDeleteAction)
    : deleteActionOwnedBy(request.origin.user);
}

/** Answers a tap on Delete. */
export async function deleteReply(action: string, request: Request, pressed?: PressedMessage): Promise<void> {
  if (action !== deleteActionOwnedBy(request.origin.user) && !(await request.isModerator()))
    throw new Refusal({
      problem: 'Only the person who asked for this reply, or a moderator, can delete it.',
    });
  if (!pressed) throw new Refusal({ problem: 'I cannot tell which message that button is on.' });
  await pressed.delete();
}
