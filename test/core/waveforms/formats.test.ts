import { expect, it } from "vitest";
import { extensionsOf, kindWithExtension } from "../../../core/protocol/file-kinds.ts";
import { DATA_EXTENSIONS, FORMATS, READ_EXTENSIONS, WRITTEN_FORMATS } from "../../../core/waveforms/formats.ts";
import { readWaveform } from "../../../core/waveforms/read-waveform.ts";
import { writeWaveform } from "../../../core/waveforms/write-waveform.ts";

const waveform = {
  axis: "time",
  channels: [{ name: "y" }],
  time: Float64Array.of(0, 0.5, 1),
  columns: [Float64Array.of(-2, 0, 2)],
};

it("no two formats claim one extension, and the dialogs tell each by its own", () => {
  const all = [...READ_EXTENSIONS, ...DATA_EXTENSIONS];
  expect([...new Set(all)]).toEqual(all);
  for (const { id, extension } of FORMATS) {
    expect(kindWithExtension(extension)).toBe(id);
    expect(extensionsOf(["waveform"])).toContain(extension);
  }
});

it.each(
  WRITTEN_FORMATS.flatMap((format) =>
    (format.writer.variants ?? [format]).map((each) => [each.id, format, each.options]),
  ),
)("the export %s is read back from any of its files", (_, { extension, dataFile }, options) => {
  const { files } = writeWaveform(`a.${extension}`, waveform, options);
  expect(files.map(({ path }) => path)).toEqual([extension, dataFile?.extension ?? []].flat().map((end) => `a.${end}`));
  if (dataFile) expect(dataFile.sniff(files[1].bytes)).toBe(true);
  for (const { path, bytes } of files) {
    const read = readWaveform(path, bytes, { read: (name) => files.find((file) => file.path === name) }).waveform;
    // The forms of 1999 hold 15 bits and a sign.
    expect([...read.columns[0]]).toEqual([-2, 0, 2].map((value) => expect.closeTo(value, 3)));
  }
});
