import type { Gate } from '../http/gate.ts';
import type { Services } from '../options.ts';
import type { Route } from '../route.ts';
import { accountRoutes } from './accounts.ts';
import { attachmentRoutes } from './attachments.ts';
import { commandRoutes, queryRoutes } from './catalogue.ts';
import { commentRoutes } from './comments.ts';
import { eventsRoute } from './events.ts';
import { metricsRoutes } from './metrics.ts';
import { restRoutes } from './rest.ts';
import { serviceRoutes } from './service.ts';
import { transferRoutes } from './transfer.ts';
import { notifyRoutes } from './notify.ts';
import { secretLinkRoutes } from './secret-links.ts';
import { signInRoutes } from './sign-in.ts';

export function routeTable(services: Services, gate: Gate): Route[] {
  const routes: Route[] = [
    ...commandRoutes(services),
    ...queryRoutes(services),
    eventsRoute(services, gate),
    ...restRoutes(services),
    ...commentRoutes(services),
    ...attachmentRoutes(services),
    ...transferRoutes(services),
    ...accountRoutes(services),
    ...signInRoutes(services),
    ...notifyRoutes(services),
    ...secretLinkRoutes(services),
    ...metricsRoutes(services),
    ...serviceRoutes(services, () => routes),
  ];
  return routes;
}
