export { InvitationPage as default } from '../../../accounts/invitation-page';
