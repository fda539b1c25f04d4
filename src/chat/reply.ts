import type { Scene } from '../puzzle/picture/scene.js';

/** A run of text. Adapters escape every span, so no text can turn into markup or a ping. */
export type Span =
  | string
  | { readonly bold: string }
  | { readonly code: string }
  | { readonly moment: number }
  /** An address of the bot's own making, never of a user's. */
  | { readonly link: string; readonly label: string }
  /** The only span that notifies a user. It does so when the message is first posted, and never on an edit. */
  | { readonly ping: string; readonly name: string };

export interface Line {
  readonly kind: 'line';
  readonly spans: readonly Span[];
}

/** Fixed-width text. It is never cut: one that does not fit a message goes as a file of this name. */
export interface Block {
  readonly kind: 'block';
  readonly text: string;
  readonly fileName: string;
  /** The action of a Text drawing button, which takes the block's place wherever the picture is sure to show. */
  readonly action?: string;
}

export type Paragraph = Line | Block;

export interface Button {
  readonly label: string;
  /** Comes back when it is pressed; see `actionId`. */
  readonly action: string;
  readonly isPrimary?: boolean;
  readonly isDisabled?: boolean;
}

/** A list to pick one from. Picking an option is the same as pressing a button with its action. */
export interface Menu {
  readonly placeholder: string;
  /** At most 25. */
  readonly options: readonly Pick<Button, 'label' | 'action'>[];
}

export interface ReplyFile {
  readonly name: string;
  readonly content: string | Uint8Array;
  /** The message being replaced has it already, so platforms that post files apart skip it. */
  readonly isAlreadyUploaded?: boolean;
}

export interface Reply {
  readonly paragraphs: readonly Paragraph[];
  /** Rows of at most five. */
  readonly buttons?: readonly (readonly Button[])[];
  /** Shown above the buttons. Each takes a row, and a reply has at most five rows in all. */
  readonly menus?: readonly Menu[];
  readonly files?: readonly ReplyFile[];
  /** What a notification or a screen reader says, where the reply's own words would not do. */
  readonly summary?: string;
  /** What the picture should show. */
  readonly scene?: Scene;
  /** A few words on what the picture shows, for a platform that posts it apart from the text. */
  readonly pictureTitle?: string;
  /** The scene once it is painted. `withPicture` sets it, and an adapter sends it with the text. */
  readonly picture?: Picture;
  /** The action of a Delete button. The dispatcher sets it, and an adapter shows it on a message that lasts. */
  readonly deleteAction?: string;
  /** The next tap replaces this message, so its picture is skipped where that needs a separate upload. */
  readonly isReplacedOnTap?: boolean;
  /** For the asker alone where the platform allows, whoever the answer would have been for. */
  readonly isEphemeral?: boolean;
  /** It turns the request down, so a platform that can may show it in the form that was sent. */
  readonly isRefusal?: boolean;
  /** It only repeats what the asker can see on a post in the same place, so an adapter leaves it out. */
  readonly isReceipt?: boolean;
  /** It only says to try again, so it must not take the place of an earlier answer. */
  readonly isTemporary?: boolean;
}

export interface Picture {
  readonly name: string;
  readonly png: Uint8Array;
  readonly alt: string;
}

export interface TextField {
  readonly name: string;
  readonly label: string;
  readonly example?: string;
  readonly value?: string;
  readonly isLong?: boolean;
  readonly isRequired?: boolean;
}

export interface Form {
  /** Comes back when it is submitted. */
  readonly action: string;
  /** At most 24 characters. */
  readonly title: string;
  readonly fields: readonly TextField[];
  readonly takesFiles?: boolean;
}

/** The most text that a form holds on every platform. */
export const FORM_TEXT_LIMIT = 3000;

export const line = (...spans: Span[]): Line => ({ kind: 'line', spans });
export const block = (text: string, fileName: string): Block => ({
  kind: 'block',
  text: text.trimEnd(),
  fileName,
});
/** An ASCII drawing that is needed only where the picture will not show. `action` must reply with `drawingOf`. */
export const textDrawing = (text: string, action: string): Block => ({
  ...block(text, 'drawing.txt'),
  action,
});
export const bold = (text: string): Span => ({ bold: text });
export const code = (text: string): Span => ({ code: text });
/** A time, shown in each reader's own zone. */
export const moment = (milliseconds: number): Span => ({ moment: milliseconds });

export const say = (...spans: Span[]): Reply => ({ paragraphs: [line(...spans)] });
export const ephemeral = (...spans: Span[]): Reply => ({ ...say(...spans), isEphemeral: true });
export const receipt = (text: string): Reply => ({ ...ephemeral(text), isReceipt: true });

export function withNote(reply: Reply, note: string): Reply {
  return { ...reply, paragraphs: [...reply.paragraphs, line(note)] };
}

/** The reply to a Text drawing button. */
export function drawingOf({ paragraphs }: Pick<Reply, 'paragraphs'>): Reply {
  return { paragraphs: paragraphs.filter(({ kind }) => kind === 'block'), summary: 'The drawing' };
}

/** The users whom posting this reply notifies, each once. */
export function pingsIn({ paragraphs }: Reply): string[] {
  const spans = paragraphs.flatMap((paragraph) => (paragraph.kind === 'line' ? paragraph.spans : []));
  return [...new Set(spans.flatMap((span) => (typeof span === 'object' && 'ping' in span ? span.ping : [])))];
}

export function actionId(name: string, ...values: (string | number)[]): string {
  return [name, ...values].join(':');
}

/** A button that gives `values` to the action called `name`. */
export function button(label: string, name: string, ...values: (string | number)[]): Button {
  return { label, action: actionId(name, ...values) };
}

export const primary = (plain: Button): Button => ({ ...plain, isPrimary: true });

/** Gives a reply one row of buttons, in place of any that it had. */
export const withButtons = (reply: Reply, ...row: Button[]): Reply => ({ ...reply, buttons: [row] });
