/** The source of a pattern for whatever people draw between the two ends of a tunnel. */
export const ARROW = '[-–—=]{0,3}>|[→⇒➔➜➡⟶]';

// Every repeat is bounded or cannot fail, so that no text takes more than linear time.
const LINK = /\b(?:https?:\/\/|file:\/\/|www\.)[^\s`<>|]*/gi;
/** Mentions, channels, timestamps and a server's own emoji. */
const PLATFORM_TAG = /<(?:[@#!]|a?:|t:|\/)[^<>\n]{1,80}>/g;
const EMOJI_NAME = /:(?:[a-z][\w+-]{1,60}|[+-]1|100|1234):/g;
const EMOJI = /(?!➡)[\p{Extended_Pictographic}\p{Emoji_Modifier}\p{Regional_Indicator}]/gu;
const EMOJI_STYLE = /\ufe0f|\u20e3/g;
const EMOTICON = /(?<!\S)(?:[:=]['-]?[()DPpOo3/]{1,4}|;-?\)|<3{1,4}|\^_?\^|[xX]D)(?!\S)/g;

/** Blanks out links, mentions and emoji, whose digits and letters are no part of what is said. */
export function withoutDecoration(text: string): string {
  return text
    .replace(LINK, ' ')
    .replace(PLATFORM_TAG, ' ')
    .replace(EMOJI_NAME, ' ')
    .replace(EMOJI_STYLE, '')
    .replace(EMOJI, ' ')
    .replace(EMOTICON, ' ');
}
