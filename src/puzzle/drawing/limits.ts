/** The columns that a code block shows on a phone without wrapping. */
export const PHONE_WIDTH = 40;

/** The characters of a drawing with its legend. It leaves room for an answer in a Discord message of 2,000. */
export const MAX_CHARACTERS = 1700;

/** A drawing of this size fits once its arrowheads and times share lines. */
export const MAX_CHARACTERS_BEFORE_SHARING = 1900;
