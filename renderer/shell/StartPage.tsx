import { BookOpen, FileText, FolderOpen, type LucideIcon, Workflow } from "lucide-react";
import { useEffect, useState } from "react";
import type { Responses } from "../../core/protocol/responses.ts";
import { extensionOf, fileNameOf } from "../../core/text/file-names.ts";
import { openPath } from "../actions/open-files.ts";
import { findCommand, runCommand } from "../commands/registry.ts";
import { messageOf } from "../controls/errors.ts";
import { notify } from "../controls/notices.tsx";
import { Keys } from "../controls/Tooltip.tsx";
import { call } from "../platform/client.ts";
import { runDocument } from "../runs/run-document.ts";
import mark from "../theme/mark.svg";
import { showPanel } from "../workbench/panels.ts";
import { showCompactScope } from "../workbench/panes.ts";
import { ExamplePicture } from "./ExamplePicture.tsx";
import { refreshRecent, useRecent } from "./recent.ts";
import "./start-page.css";
import { iconOfKind } from "./TabStrip.tsx";

type Example = Responses["examples/list"]["examples"][number];

const MOST_RECENT = 8;

async function openExample({ path }: Example): Promise<void> {
  const tab = await openPath(path);
  if (!tab || tab.getState().run) return;
  showCompactScope(tab);
  showPanel("scope");
  await runDocument(tab, { quiet: true });
}

function Action({ command, icon: Icon, children }: { command: string; icon: LucideIcon; children: string }) {
  const keys = findCommand(command)?.keys?.[0];
  return (
    <button type="button" className="start-row" onClick={() => runCommand(command)}>
      <Icon aria-hidden />
      <span className="spacer">{children}</span>
      {keys && <Keys keys={keys} />}
    </button>
  );
}

function Examples({ title, examples, kind }: { title: string; examples: Example[]; kind: "model" | "case" }) {
  const Icon = iconOfKind(kind, true);
  if (!examples.length) return null;
  return (
    <>
      <h2>{title}</h2>
      <div className="start-cards">
        {examples.map((example) => (
          <button type="button" key={example.file} className="start-card" onClick={() => openExample(example)}>
            {kind === "model" && (
              <span className="start-picture">
                <ExamplePicture path={example.path} />
              </span>
            )}
            <span className="start-card-title">
              <Icon aria-hidden />
              {example.title}
            </span>
            <span className="muted">{example.summary}</span>
          </button>
        ))}
      </div>
    </>
  );
}

export function StartPage() {
  const [examples, setExamples] = useState<Example[]>([]);
  const recent = useRecent((state) => state.paths);
  useEffect(() => {
    call("examples/list", {}).then(
      (answer) => setExamples(answer.examples),
      (error) => notify(messageOf(error)),
    );
    refreshRecent();
  }, []);
  const isModel = ({ file }: Example): boolean => extensionOf(file) === "mod";
  return (
    <div className="start-page" data-region="main">
      <div className="start-columns">
        <div className="start-heading">
          <img src={mark} alt="" />
          <div>
            <h1>MODELS Studio</h1>
            <div className="muted">Draw a control system, run it, and save it for ATP.</div>
          </div>
        </div>
        <div>
          <h2>Start</h2>
          <Action command="file.new-diagram" icon={Workflow}>
            New diagram
          </Action>
          <Action command="file.new-model" icon={FileText}>
            New text model
          </Action>
          <Action command="file.open" icon={FolderOpen}>
            Open a file…
          </Action>
          <Action command="help.tutorial" icon={BookOpen}>
            Ten-minute tutorial
          </Action>
          <h2>Recent</h2>
          {recent.slice(0, MOST_RECENT).map((path) => (
            <button
              type="button"
              key={path}
              className="start-row start-recent"
              title={path}
              onClick={() => openPath(path)}
            >
              <span className="truncate">{fileNameOf(path)}</span>
              <span className="muted truncate">{path.slice(0, -fileNameOf(path).length - 1)}</span>
            </button>
          ))}
          {!recent.length && (
            <p className="muted">
              Open a model, a case, an ATPDraw project or a waveform file, or drop one on this window.
            </p>
          )}
        </div>
        <div>
          <Examples title="Example diagrams" kind="model" examples={examples.filter(isModel)} />
          <Examples
            title="Example cases, with their circuits"
            kind="case"
            examples={examples.filter((example) => !isModel(example))}
          />
        </div>
      </div>
    </div>
  );
}
