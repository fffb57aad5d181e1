// One file for the test runner, because loading and warming up the compiler anew for each part would
// take longer than the tests do.
import './blocks';
import './calendar';
import './contract';
import './control';
import './examples';
import './logic';
import './memory';
import './numbers';
import './plant';
import './timing';
