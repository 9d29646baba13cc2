import { type Content, html } from '../../../report/audit/html/markup.js';
import { isObject } from '../../../util/collections.js';
import { SMEE_CAVEAT } from '../smee.js';
import { encodeManifest } from './manifest.js';

export interface Offer {
  readonly manifest: Readonly<Record<string, unknown>>;
  /** GitHub's page that takes the manifest. */
  readonly action: string;
  readonly webhookUrl: string;
  readonly isChannel: boolean;
}

export function offerPage({ manifest, action, webhookUrl, isChannel }: Offer): string {
  const permissions = Object.entries(isObject(manifest.default_permissions) ? manifest.default_permissions : {});
  return page(
    'Register Docsteward',
    html`<p>This creates a GitHub App of your own on ${new URL(action).host}, as <code>app.yml</code> describes it. You then choose its repositories, and this server starts to check them.</p>
<ul>${permissions.map(([name, level]) => html`<li><code>${name}</code>: ${String(level)}</li>`)}</ul>
<p>Webhooks will go to <code>${webhookUrl}</code>. ${isChannel ? SMEE_CAVEAT : 'GitHub must be able to reach that address.'}</p>
<form method="post" action="${action}">
<input type="hidden" name="manifest" value="${encodeManifest(manifest)}">
<button>Register GitHub App</button>
</form>
<p><a href="/probot/import">Use an App that exists</a></p>`,
  );
}

export function importPage(): string {
  return page(
    'Use an App that exists',
    html`<p>Put these from the App's settings page in <code>.env</code>, and start the server again.</p>
<pre>APP_ID=123456
WEBHOOK_SECRET=the webhook secret
PRIVATE_KEY_PATH=the-key.pem</pre>`,
  );
}

export function failurePage(message: string): string {
  return page('Registration did not finish', html`<p role="alert">${message}</p><p><a href="/">Try again</a></p>`);
}

function page(title: string, body: Content): string {
  return html`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>${title}</title>
<style>
:root { color-scheme: light dark; font: 1rem/1.5 system-ui, sans-serif }
body { max-width: 40rem; margin: 3rem auto; padding: 0 1rem; overflow-wrap: anywhere }
button { font: inherit; padding: .5rem 1rem; border: 0; border-radius: 6px; background: #1a7f37; color: #fff; cursor: pointer }
</style>
<h1>${title}</h1>
${body}
</html>
`.source;
}
