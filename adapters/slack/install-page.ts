import type { HTTPReceiverOptions } from '@slack/bolt';
import { hasError, ROTATION_FIX } from './errors.js';
import { PATHS } from './manifest.js';

type Callbacks = NonNullable<HTTPReceiverOptions['installerOptions']>['callbackOptions'];

/** The text is always the bot's own, so it needs no escaping. */
class InstallFailure extends Error {
  constructor(
    readonly status: number,
    text: string,
  ) {
    super(text);
  }
}

const CANCELLED = 'The installation was cancelled, and nothing was changed.';
const BAD_STATE =
  'An installation must start at the link below, and finish in the same browser within ten minutes. This one did not.';
const UNKNOWN =
  'The bot could not finish the installation. If this happens again, ask whoever runs it to read its log.';

function explain(error: Error & { readonly code: string }): InstallFailure {
  if (error instanceof InstallFailure) return error;
  if (error.code === 'slack_oauth_installer_authorization_error') return new InstallFailure(200, CANCELLED);
  if (/^slack_oauth_(missing_state|missing_code|invalid_state)$/.test(error.code))
    return new InstallFailure(400, BAD_STATE);
  if (hasError(error, 'invalid_code', 'code_already_used', 'code_expired'))
    return new InstallFailure(400, "Slack's approval has expired or was already used.");
  return new InstallFailure(500, UNKNOWN);
}

/** Refuses an installation that could not work, and replaces the SDK's "Oops" page. The SDK logs each error. */
export const INSTALL_CALLBACKS: Callbacks = {
  async afterInstallation({ team, bot }) {
    if (!team) throw new InstallFailure(400, 'Install it in one workspace, not in a whole organisation.');
    if (bot?.refreshToken) throw new InstallFailure(409, `Please tell whoever runs the bot: ${ROTATION_FIX}`);
    return true;
  },
  failure(error, _options, _request, response) {
    const { status, message } = explain(error);
    response.writeHead(status, { 'content-type': 'text/html; charset=utf-8' });
    // The link is relative, so that it also works behind a proxy that adds a path.
    response.end(`<!doctype html>
<html lang="en">
<meta name="viewport" content="width=device-width">
<title>markers was not installed</title>
<body style="font-family: sans-serif; max-width: 36em; margin: 3em auto; padding: 0 1em">
<h1>markers was not installed</h1>
<p>${message}</p>
<p><a href="..${PATHS.install}">Install markers</a></p>
</body>
</html>
`);
  },
};
