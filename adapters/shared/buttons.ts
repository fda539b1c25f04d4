import type { Button, Reply } from '../../src/chat/reply.js';

const MAX_ROWS = 5;
const MAX_BUTTONS_PER_ROW = 5;

/** Puts the button last: at the end of the last row, or on a new one, or else wherever there is room. */
function withButton(reply: Reply, button: Button): Reply | undefined {
  const { buttons = [], menus = [] } = reply;
  const freeRow = buttons.findLastIndex((row) => row.length < MAX_BUTTONS_PER_ROW);
  const fitsLastRow = freeRow !== -1 && freeRow === buttons.length - 1;
  if (!fitsLastRow && menus.length + buttons.length < MAX_ROWS)
    return { ...reply, buttons: [...buttons, [button]] };
  if (freeRow === -1) return undefined;
  return { ...reply, buttons: buttons.map((row, index) => (index === freeRow ? [...row, button] : row)) };
}

export function withDeleteButton(reply: Reply): Reply {
  const { deleteAction: action, ...rest } = reply;
  return (action && withButton(rest, { label: 'Delete', action })) || reply;
}

/** An ephemeral message needs no Delete button, since its reader can dismiss it. */
export const withoutDeleteButton = (reply: Reply): Reply => ({ ...reply, deleteAction: undefined });

/** For a message whose picture is sure to show. The drawing stays if there is no room for its button. */
export function withButtonForDrawing(reply: Reply): Reply {
  const drawing = reply.paragraphs.find((paragraph) => paragraph.kind === 'block' && paragraph.action);
  if (drawing?.kind !== 'block' || !drawing.action) return reply;
  const paragraphs = reply.paragraphs.filter((paragraph) => paragraph !== drawing);
  return withButton({ ...reply, paragraphs }, { label: 'Text drawing', action: drawing.action }) ?? reply;
}
