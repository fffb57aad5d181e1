// What makes a browser a gateway. `eslint.config.js` keeps all that this imports free of Node.
export { Conversation } from './link/conversation';
export { cableAgent } from './site/cable-agent';
