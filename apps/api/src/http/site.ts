import type { SignIn } from '../accounts/sign-in';
import type { Settings } from '../host/settings';
import type { Services } from '../services';
import type { WebApp } from './web-app';

/** Everything that is served on the one port. */
export interface Site {
  settings: Settings;
  services: Services;
  signIn: SignIn;
  webApp: WebApp;
  localGatewayKey: string;
}
