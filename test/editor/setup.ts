import { installVSCode } from '../../scripts/vscode/install.js';
import { findBrowser } from '../../scripts/vscode/programs.js';

/** Installs what is missing before any test's clock starts. */
export default function setup(project) {
  findBrowser();
  installVSCode(project.getProvidedContext().release);
}
