import { isRecord } from '../../repo/collections.js';
import type { Feature } from '../feature.js';
import { FIX_JOB, fixRequest, planFixJobs } from './jobs.js';
import { reportFailure, serveRequest } from './requests.js';
import { keepUp } from './upkeep.js';

/** Opens pull requests with the fixes that can be proved. */
export const fixFeature: Feature = {
  plan: planFixJobs,
  handlers: {
    [FIX_JOB]: {
      async run(payload, context) {
        const request = fixRequest.parse(payload);
        await ('by' in request ? serveRequest(context, request) : keepUp(context, request));
      },
      async giveUp(payload, context, error) {
        const request = fixRequest.parse(payload);
        if ('by' in request) await reportFailure(context, request, String(isRecord(error) ? error.message : error));
      },
    },
  },
};
