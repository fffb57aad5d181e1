export { ProjectPage as default } from '../../../workbench/project-page';
