import { createHmac } from 'node:crypto';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { HTTPReceiver, type InstallationStore, type Receiver, SocketModeReceiver } from '@slack/bolt';
import { type Log, messageOf } from '../../src/base/log.js';
import { type Adapter, SettingError } from '../shared/adapter.js';
import { clientOptions, type SlackSettings, sdkLogger } from './api.js';
import { INSTALL_CALLBACKS } from './install-page.js';
import { ALL_SCOPES, PATHS } from './manifest.js';
import { rethrowAppTokenError } from './set-up-checks.js';

/** How Slack's requests reach the bot. */
interface Connection extends Pick<Adapter, 'isConnected' | 'fatalError'> {
  readonly receiver: Receiver;
  /** Returns a phrase for the log, which says where the bot listens. */
  open(): Promise<string>;
}

function overSocket(appToken: string, apiUrl: string | undefined, log: Log): Connection {
  // The SDK never reconnects once these retries run out, so they must outlast any outage.
  const retryConfig = { forever: true, retries: 10, minTimeout: 500, maxTimeout: 15_000 };
  const installerOptions = { clientOptions: { ...clientOptions(apiUrl, log), retryConfig } };
  const receiver = new SocketModeReceiver({ appToken, installerOptions, logger: sdkLogger(log) });
  // The SDK reconnects by calling start(), and emits nothing when that fails on a revoked token.
  const start = receiver.client.start.bind(receiver.client);
  const fatalError = new Promise<SettingError>((resolve) => {
    receiver.client.start = () => {
      const starting = start().catch(rethrowAppTokenError);
      starting.catch((error: unknown) => error instanceof SettingError && resolve(error));
      return starting;
    };
  });
  return {
    receiver,
    fatalError,
    isConnected: () => receiver.client.websocket?.isActive() ?? false,
    open: () => receiver.start().then(() => 'in Socket Mode'),
  };
}

export function createConnection(settings: SlackSettings, store: InstallationStore, log: Log): Connection {
  const { connection, oauth, apiUrl } = settings;
  if (connection.kind === 'socket') return overSocket(connection.appToken, apiUrl, log);
  const { signingSecret, host, port } = connection;
  // These turn on Bolt's "Add to Slack" page. Every replica derives the same secret for `state`.
  const installOptions = oauth && {
    clientId: oauth.clientId,
    clientSecret: oauth.clientSecret,
    stateSecret: createHmac('sha256', oauth.clientSecret).update('state').digest('hex'),
    scopes: ALL_SCOPES,
    installationStore: store,
    installerOptions: { clientOptions: clientOptions(apiUrl, log), callbackOptions: INSTALL_CALLBACKS },
  };
  const receiver = new HTTPReceiver({ ...installOptions, signingSecret, logger: sdkLogger(log) });
  let server: Server | undefined;
  return {
    receiver,
    fatalError: new Promise(() => {}),
    isConnected: () => server?.listening ?? false,
    async open(): Promise<string> {
      server = await receiver.start({ host, port }).catch((error: unknown) => {
        throw new SettingError(`Cannot listen for Slack: ${messageOf(error)}. Change PORT or SLACK_HOST.`);
      });
      return `at http://${host}:${(server.address() as AddressInfo).port}${PATHS.events}`;
    },
  };
}
