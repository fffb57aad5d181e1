import type { Outputs } from '@pcd/api/router';
import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { api } from '../api/api';

const REFRESH_MS = 3000;

export type SiteGateway = Outputs['gateways']['list'][number];

export function useGateways(organisationId: string): UseQueryResult<SiteGateway[], unknown> {
  return useQuery(
    api.gateways.list.queryOptions({ organisationId }, { refetchInterval: REFRESH_MS }),
  );
}

export function stateOf(gateway: SiteGateway): { text: string; lamp: string } {
  if (gateway.isConnected) return { text: 'Connected', lamp: 'bg-good' };
  if (gateway.keyMadeAt) return { text: 'Not connected', lamp: 'bg-danger' };
  return gateway.hasOpenCode
    ? { text: 'Waiting to be paired', lamp: 'bg-lamp' }
    : { text: 'Not paired', lamp: 'bg-outline' };
}

/** What a gateway's own settings allow, as it last told. */
export function Allowed({ gateway: { profile } }: { gateway: SiteGateway }): ReactNode {
  if (!profile) return <p className="text-muted">It has not told yet what it may reach.</p>;
  return (
    <div className="min-w-0 wrap-anywhere">
      <p className="text-muted">
        Its own settings {profile.controllers.length > 0 ? 'allow:' : 'list no controllers.'}
      </p>
      <ul>
        {profile.controllers.map(({ targets, name, mayWrite }, index) => (
          <li key={index}>
            {targets}{' '}
            <span className="text-muted">
              {name && `· ${name} `}· {mayWrite ? 'read and write' : 'read-only'}
            </span>
          </li>
        ))}
      </ul>
    </div>
  );
}
