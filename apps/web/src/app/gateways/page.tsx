export { GatewaysPage as default } from '../../gateways/gateways-page';
