import { type Command, InvalidArgumentError } from "commander";
import { extensionOf } from "../../core/protocol/file-kinds.ts";
import { COMTRADE_FORMS, type ComtradeForm } from "../../core/waveforms/comtrade-forms.ts";
import type { WriteOptions } from "../../core/waveforms/write-waveform.ts";
import { decimal } from "./run-options.ts";
import { WrongCall } from "./wrong-call.ts";

const FORMS = Object.keys(COMTRADE_FORMS).join(", ");

export function addComtradeOptions(command: Command): Command {
  return command
    .option("--comtrade <FORM>", `${FORMS}; PlotXY reads only those of 1999; default: 2013`, form)
    .option("--line-frequency <HZ>", "for COMTRADE; default: the input's, else that of the waveforms", hertz);
}

function form(text: string): ComtradeForm {
  const name = text.toLowerCase().replace(/^ascii$/, "1999-ascii");
  if (Object.hasOwn(COMTRADE_FORMS, name)) return name as ComtradeForm;
  throw new InvalidArgumentError(`Give one of ${FORMS}.`);
}

function hertz(text: string): number {
  const value = decimal(text);
  if (Number.isFinite(value) && value >= 0) return value;
  throw new InvalidArgumentError("Give a number of hertz, such as 50.");
}

export function requireComtradeOutput({ comtrade, lineFrequency }: WriteOptions, out = ""): void {
  if (extensionOf(out) === "cfg" || (comtrade === undefined && lineFrequency === undefined)) return;
  throw new WrongCall(`${comtrade ? "--comtrade" : "--line-frequency"} applies only with --out FILE.cfg.`);
}
