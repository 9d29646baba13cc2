import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Logger } from 'pino';
import { createTokenClient, webUrlOf } from '../../../github/client.js';
import { isObject } from '../../../util/collections.js';
import { messageOf, UsageError } from '../../../util/usage-error.js';
import { updateEnvFile } from '../env-file.js';
import { pathOf, reply } from '../health-routes.js';
import { listen, type Port } from '../listen.js';
import { type Environment, readSettings, type Settings } from '../settings.js';
import { createChannel } from '../smee.js';
import { ensureManifestFile, readManifest } from './manifest.js';
import { failurePage, importPage, offerPage } from './pages.js';

/** Starts the App on the port, with the variables that registration has added. */
export type Launch = (env: Environment, port: Port) => Promise<void>;

const RETURN_PATH = '/probot/setup';
/** Kept with the credentials, which are good nowhere else. */
const GITHUB_VARIABLES = ['GITHUB_API_URL', 'GHE_HOST', 'GHE_PROTOCOL'];

/**
 * Serves the page that registers the App from `app.yml`, writes its credentials to `.env`, and launches it. Probot's
 * own page cuts the manifest at an apostrophe, knows only `GHE_HOST`, and needs a restart.
 */
export async function startRegistration(env: Environment, log: Logger, launch: Launch): Promise<void> {
  if (env.NODE_ENV === 'production') {
    throw new UsageError(
      'APP_ID, PRIVATE_KEY and WEBHOOK_SECRET are not set. To register the App, start it once without NODE_ENV=production.',
    );
  }
  try {
    ensureManifestFile();
    // GitHub gives the key only once, so this must not be found out later.
    updateEnvFile({});
  } catch (error) {
    throw new UsageError(`Registration needs to write app.yml and .env in this folder: ${messageOf(error)}`);
  }
  const port = await listen(readSettings(env));
  const registration = new Registration(env, (registered) => launch(registered, port));
  port.http.on('request', (request, response) => {
    registration.answer(request, response).catch((error) => {
      log.error(messageOf(error));
      sendPage(response, 500, failurePage(messageOf(error)));
    });
  });
  log.info(`Listening on ${port.url}. Open that address to register the App.`);
}

class Registration {
  readonly #env: Environment;
  readonly #settings: Settings;
  readonly #launch: (env: Environment) => Promise<void>;
  /** Shows that a code comes from the page that we served. */
  readonly #state = randomUUID();
  #channel: string | undefined;

  constructor(env: Environment, launch: (env: Environment) => Promise<void>) {
    this.#env = env;
    this.#settings = readSettings(env);
    this.#launch = launch;
    this.#channel = this.#settings.webhookProxyUrl;
  }

  async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (request.method !== 'GET') return reply(response, 503, 'The App is not registered yet.');
    switch (pathOf(request)) {
      case '/':
      case '/probot':
        return sendPage(response, 200, await this.#offer(originOf(request)));
      case '/probot/import':
        return sendPage(response, 200, importPage());
      case RETURN_PATH: {
        const query = new URLSearchParams(request.url?.split('?')[1]);
        const code = query.get('state') === this.#state && query.get('code');
        if (!code) return sendPage(response, 400, failurePage('This is no answer to a page that this server showed.'));
        return void response.writeHead(302, { location: await this.#finish(code) }).end();
      }
      case '/ping':
        return void response.end('PONG');
      default:
        return reply(response, 404, 'Not found.');
    }
  }

  async #offer(origin: string): Promise<string> {
    const manifest = readManifest();
    const hook = isObject(manifest.hook_attributes) ? manifest.hook_attributes : {};
    if (!hook.url && this.#env.NO_SMEE_SETUP !== 'true') this.#channel ??= await this.#createChannel();
    const webhookUrl = String(hook.url ?? this.#channel ?? origin + this.#settings.webhookPath);
    const owner = this.#env.GH_ORG ? `/organizations/${encodeURIComponent(this.#env.GH_ORG)}` : '';
    return offerPage({
      manifest: { ...manifest, hook_attributes: { ...hook, url: webhookUrl }, redirect_url: origin + RETURN_PATH },
      action: `${webUrlOf(this.#settings.apiUrl)}${owner}/settings/apps/new?state=${this.#state}`,
      webhookUrl,
      isChannel: webhookUrl === this.#channel,
    });
  }

  /** Without one the App would get this machine's address, which GitHub refuses if that is `localhost`. */
  #createChannel(): Promise<string> {
    return createChannel(this.#settings.smeeUrl).catch((error) => {
      throw new UsageError(
        `${messageOf(error)} Set WEBHOOK_PROXY_URL to a channel that you have, or set NO_SMEE_SETUP=true and open this page at an address that GitHub can reach.`,
      );
    });
  }

  /** Gives the page on which the App is installed, once it is ready to hear of that. */
  async #finish(code: string): Promise<string> {
    const octokit = createTokenClient(undefined, { baseUrl: this.#settings.apiUrl });
    const { data } = await octokit.rest.apps.createFromManifest({ code }).catch((error) => {
      throw new UsageError(`GitHub gave no credentials for the App: ${messageOf(error)}`);
    });
    const variables = {
      APP_ID: String(data.id),
      PRIVATE_KEY: Buffer.from(data.pem).toString('base64'),
      WEBHOOK_SECRET: data.webhook_secret ?? '',
      ...(this.#channel && { WEBHOOK_PROXY_URL: this.#channel }),
      ...Object.fromEntries(GITHUB_VARIABLES.flatMap((name) => (this.#env[name] ? [[name, this.#env[name]]] : []))),
    };
    updateEnvFile(variables);
    const installUrl = `${data.html_url}/installations/new`;
    await this.#launch({ ...this.#env, ...variables }).catch((error) => {
      throw new UsageError(
        `${messageOf(error)} The App's credentials are in .env. Start the server again, and install it at ${installUrl}.`,
      );
    });
    return installUrl;
  }
}

/** The address at which the browser opened the page. */
function originOf({ headers }: IncomingMessage): string {
  const first = (name: string): string | undefined => headers[name]?.toString().split(',')[0]?.trim();
  return `${first('x-forwarded-proto') ?? 'http'}://${first('x-forwarded-host') ?? headers.host}`;
}

function sendPage(response: ServerResponse, status: number, page: string): void {
  response.writeHead(status, { 'content-type': 'text/html; charset=utf-8', 'cache-control': 'no-store' }).end(page);
}
