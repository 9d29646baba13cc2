import { toTimestamp } from '../clock.js';
import { found, type Json, nextLink, paginate, Refusal, Reply } from '../http/reply.js';
import { type Call, type Route, route } from '../http/route.js';
import type { Installation } from '../model/installation.js';
import type { HostedRepository } from '../model/repository.js';
import type { Delivery } from '../model/webhooks.js';
import { accountView, appView, installationView, repositoryView } from '../views/accounts.js';

export const APP_ROUTES: readonly Route[] = [
  route('GET /app', 'app', ({ world }) => appView(world, world.app)),

  route('POST /app-manifests/{code}/conversions', 'anyone', ({ world, params }) => {
    const registration = found(world.registration);
    found(registration.code === params.code && !registration.isConverted);
    registration.isConverted = true;
    return { ...appView(world, world.app), pem: world.app.privateKey, webhook_secret: world.webhooks.secret };
  }),

  route('GET /users/{username}', 'anyone', ({ world, params }) => accountView(world, params.username)),

  route('GET /app/installations', 'app', ({ world, url }) => {
    const installations = world.installations.filter(({ isDeleted }) => !isDeleted);
    return paginate(url, installations, (page) => page.map(installationView));
  }),

  route('GET /app/installations/{installation_id}', 'app', (call) => installationView(installationOf(call))),

  route('POST /app/installations/{installation_id}/access_tokens', 'app', (call) => {
    const { world } = call;
    const installation = installationOf(call);
    if (installation.suspendedAt) throw new Refusal(403, 'This installation has been suspended');
    const repositories = requestedRepositories(installation, call.body);
    const expiresAt = world.clock.now().getTime() + world.limits.tokenLifetimeMs;
    return {
      token: world.installationToken(installation, expiresAt, repositories),
      repositories: repositories?.map(repositoryView),
      expires_at: toTimestamp(new Date(expiresAt)),
      permissions: installation.permissions,
      repository_selection: 'selected',
    };
  }),

  route('GET /installation/repositories', 'metadata', ({ caller, url }) => {
    const repositories = caller.repositories ?? found(caller.installation).repositories;
    return paginate(url, repositories, (page) => ({
      total_count: repositories.length,
      repository_selection: 'selected',
      repositories: page.map(repositoryView),
    }));
  }),

  route('GET /app/hook/deliveries', 'app', (call) => {
    const { cursor = Number.POSITIVE_INFINITY, per_page = 30, status } = call.query;
    const deliveries = recentDeliveries(call)
      .filter((delivery) => delivery.id < Number(cursor) && (!status || outcomeOf(delivery) === status))
      .reverse();
    const page = deliveries.slice(0, Math.min(Number(per_page), 100));
    const headers = page.length < deliveries.length ? nextLink(call.url, 'cursor', page.at(-1)?.id ?? 0) : {};
    return new Reply(200, page.map(deliveryView), headers);
  }),

  route('POST /app/hook/deliveries/{delivery_id}/attempts', 'app', (call) => {
    const { event } = found(recentDeliveries(call).find(({ id }) => id === Number(call.params.delivery_id)));
    void call.world.webhooks.deliver(event, true);
    return new Reply(202, {});
  }),
];

function installationOf({ world, params }: Call): Installation {
  return found(world.installations.find(({ id, isDeleted }) => id === Number(params.installation_id) && !isDeleted));
}

function requestedRepositories(installation: Installation, body: Json): HostedRepository[] | undefined {
  const wanted: (string | number)[] | undefined = body.repository_ids ?? body.repositories;
  const granted = installation.repositories.filter(({ id, name }) => wanted?.includes(id) || wanted?.includes(name));
  if (wanted && granted.length < wanted.length) {
    throw new Refusal(
      422,
      'There is at least one repository that does not exist or is not accessible to the parent installation.',
    );
  }
  return wanted && granted;
}

function recentDeliveries({ world }: Call): Delivery[] {
  const oldest = world.clock.now().getTime() - world.limits.redeliveryMs;
  return world.webhooks.deliveries.filter(({ deliveredAt }) => Date.parse(deliveredAt) >= oldest);
}

/** GitHub's filter counts a delivery that got no answer as neither. */
function outcomeOf({ status }: Delivery): string | undefined {
  if (status === 0) return undefined;
  return status < 400 ? 'success' : 'failure';
}

function deliveryView({ id, event, deliveredAt, isRedelivery, status, durationMs }: Delivery): Json {
  const failure = status === 0 ? 'failed to connect to host' : `Invalid HTTP Response: ${status}`;
  return {
    id,
    guid: event.id,
    delivered_at: deliveredAt,
    redelivery: isRedelivery,
    duration: durationMs / 1000,
    status: status >= 200 && status < 300 ? 'OK' : failure,
    status_code: status,
    event: event.name,
    action: event.payload.action ?? null,
    installation_id: event.payload.installation?.id ?? null,
    repository_id: event.payload.repository?.id ?? null,
  };
}
