/** A connection to one platform. It turns events into requests for the handler that it was given. */
export interface Adapter {
  readonly isConnected: boolean;
  /** Takes no more requests. Replies to those in hand can still be sent. */
  stop(): Promise<void>;
}

/** A fault that trying again cannot mend. The message names the setting to fix. */
export class SettingError extends Error {}

/** One line of `markers doctor`. */
export interface Finding {
  readonly isHealthy: boolean;
  readonly text: string;
}
