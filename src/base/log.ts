import { type DestinationStream, type Logger, pino } from 'pino';

export type Log = Logger;

/** Addresses that are credentials in themselves, and anything shaped like a token. */
const SECRET_PATTERNS: readonly RegExp[] = [
  /\b(?:xox[a-z]|xapp)-[\w-]+/g,
  /(?<=\/(?:webhooks|interactions)\/\d+\/)[\w.-]+/g,
  /(?<=hooks\.slack\.com\/)[\w/-]+/g,
  /(?<=postgres(?:ql)?:\/\/[^:/\s"]*:)[^\s"\\]+(?=@)/g,
];
const HIDDEN = '[hidden]';
const MIN_SECRET_LENGTH = 6;

export function hideSecrets(text: string, secrets: readonly string[]): string {
  const known = secrets.filter(({ length }) => length >= MIN_SECRET_LENGTH);
  return [...known, ...SECRET_PATTERNS].reduce<string>(
    (clean, secret) => clean.replaceAll(secret, HIDDEN),
    text,
  );
}

export function messageOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  // A failed connection may be an AggregateError with a code and no message.
  const message = error.message || ('code' in error ? String(error.code) : error.name);
  return error.cause ? `${message} (${messageOf(error.cause)})` : message;
}

/** SDK errors carry whole requests, tokens and people's text included, so only these fields are kept. */
function describeError(error: unknown): object {
  return { message: messageOf(error), stack: error instanceof Error ? error.stack : undefined };
}

export function createLog(level: string, secrets: readonly string[], destination: DestinationStream): Log {
  const streamWrite = (line: string): string => hideSecrets(line, secrets);
  return pino({ level, serializers: { err: describeError }, hooks: { streamWrite } }, destination);
}
