export { emailSchema } from './accounts/new-user';
export { type BackupSummary, backUpServer } from './admin/backup/back-up';
export { OpenBackup } from './admin/backup/restore';
export {
  hasServerData,
  requireServerData,
  withServerDatabase,
  withServerPostgres,
} from './admin/server-database';
export { addUser, giveNewPassword } from './admin/users';
export { readSettings, type ServeOptions } from './host/settings';
export { type Platform, startPlatform } from './platform';
