export { SetUpPage as default } from '../../accounts/set-up-page';
