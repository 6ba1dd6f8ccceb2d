// Everything that plugs into the window's registries. Each of these modules registers itself as it is loaded.
import "./file-commands.ts";
// Before Run, so that F5 continues a run that is paused.
import "../debugger/register.ts";
import "./document-commands.ts";
import "./view-commands.ts";
import "./standard-panels.ts";
import "./register-studies.ts";
