export { emailSchema } from './accounts/new-user';
export { withServerDatabase } from './admin/server-database';
export { addUser, giveNewPassword } from './admin/users';
export { readSettings, type ServeOptions } from './host/settings';
export { type Platform, startPlatform } from './platform';
