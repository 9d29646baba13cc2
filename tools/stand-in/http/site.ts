import { html } from '../../../src/report/audit/html/markup.js';
import type { World } from '../model/world.js';
import { type Json, Reply } from './reply.js';

const NEW_APP = /^(?:\/organizations\/([^/]+))?\/settings\/apps\/new$/;

/** The pages of GitHub's site that a browser meets while it registers and installs an App. */
export function answerSite(world: World, method: string, url: URL, form: URLSearchParams): Reply | undefined {
  const newApp = method === 'POST' && NEW_APP.exec(url.pathname);
  if (newApp) return offerToCreate(world, form.get('manifest'), newApp[1], url.searchParams.get('state'));
  if (url.pathname === '/settings/apps' && world.registration) {
    const { manifest, code, state } = world.registration;
    world.webhooks.url = manifest.hook_attributes.url;
    world.webhooks.emit('ping', { zen: 'Ready' });
    const query = new URLSearchParams({ code, ...(state && { state }) });
    return new Reply(302, undefined, { location: `${manifest.redirect_url}?${query}` });
  }
  if (url.pathname === `/apps/${world.app.slug}/installations/new`) {
    if (method === 'GET') return page(200, html`<form method="post"><button>Install</button></form>`.source);
    for (const installation of world.installations) installation.announce();
    return page(200, '<h1>Installed</h1>');
  }
  return url.pathname === '/favicon.ico' ? new Reply(204) : undefined;
}

function offerToCreate(world: World, text: string | null, organization?: string, state?: string | null): Reply {
  let manifest: Json;
  try {
    manifest = JSON.parse(text ?? '');
    if (!manifest.url) throw new Error('"url" wasn’t supplied');
    new URL(manifest.redirect_url);
    // GitHub refuses any address that the Internet cannot reach. Tests have only loopback, so its name stands for those.
    if (new URL(manifest.hook_attributes.url).hostname === 'localhost') throw new Error('Hook url is not supported');
  } catch (error) {
    return page(422, html`<h1>Invalid GitHub App configuration</h1><p>${String(error)}</p>`.source);
  }
  world.registration = { manifest, organization, state, code: `code${world.nextId()}` };
  return page(200, '<form method="post" action="/settings/apps"><button>Create GitHub App</button></form>');
}

function page(status: number, body: string): Reply {
  return new Reply(status, Buffer.from(`<!doctype html>${body}`), { 'content-type': 'text/html; charset=utf-8' });
}
