import { messageOf } from '../../base/log.js';

/** A fault of the storage itself, rather than of one statement. */
export interface StorageFault {
  /** The error codes of SQLite and of PostgreSQL that mean it. */
  readonly codes: RegExp;
  readonly cause: string;
  readonly fix: string;
  /** The fault remains even if a later write succeeds. */
  readonly isLasting?: boolean;
}

export const DAMAGED: StorageFault = {
  codes: /^(SQLITE_(CORRUPT|NOTADB)|XX00[12])/,
  cause: 'The database is corrupt',
  fix: 'Stop the bot and restore a backup.',
  isLasting: true,
};

const FAULTS: readonly StorageFault[] = [
  DAMAGED,
  { codes: /^(SQLITE_FULL|53100|ENOSPC)/, cause: 'The disk is full', fix: 'Free some space.' },
  {
    codes: /^(SQLITE_READONLY|25006|EROFS)/,
    cause: 'The database is read-only',
    fix: 'Give the bot permission to write to it, or point DATABASE_URL at the primary server.',
  },
  {
    codes: /^(SQLITE_IOERR|58030)/,
    cause: 'The disk refused a read or a write',
    fix: 'Check whether it is full or failing.',
  },
];

const codeOf = (error: unknown): string =>
  error instanceof Error && 'code' in error ? String(error.code) : '';

export const faultOf = (error: unknown): StorageFault | undefined =>
  FAULTS.find(({ codes }) => codes.test(codeOf(error)));

/** True if a statement gave up waiting for another connection's lock. */
export const isLockTimeout = (error: unknown): boolean => /^(SQLITE_BUSY|55P03)/.test(codeOf(error));

/** For the operator: the cause and its fix where they are known, and otherwise the driver's own words. */
export function explainFault(error: unknown): string {
  const fault = faultOf(error);
  return fault ? `${fault.cause} (${messageOf(error)}). ${fault.fix}` : messageOf(error);
}
