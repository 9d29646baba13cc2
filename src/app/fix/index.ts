import type { Feature } from '../feature.js';
import { FIX_JOB, fixRequestSchema } from './jobs.js';
import { planFixJobs } from './plan.js';
import { reportFailure, serveRequest } from './requests.js';
import { keepUp } from './upkeep.js';

/** Opens pull requests with the fixes that can be proved. */
export const fixFeature: Feature = {
  plan: planFixJobs,
  handlers: {
    [FIX_JOB]: {
      async run(payload, context) {
        const request = fixRequestSchema.parse(payload);
        await ('by' in request ? serveRequest(context, request) : keepUp(context, request));
      },
      async giveUp(payload, context, error) {
        const request = fixRequestSchema.parse(payload);
        if ('by' in request) await reportFailure(context, request, error);
      },
    },
  },
};
