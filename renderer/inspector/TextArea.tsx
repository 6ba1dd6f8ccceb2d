import { type ComponentProps, useState } from "react";

interface TextAreaProps extends Omit<ComponentProps<"textarea">, "value"> {
  value: string;
  /** Called on leaving the field, if the text has changed. */
  onCommit(value: string): void;
  mono?: boolean;
}

export function TextArea({ value, onCommit, mono, ...rest }: TextAreaProps) {
  const [draft, setDraft] = useState<string>();
  const commit = (): void => {
    setDraft(undefined);
    if (draft !== undefined && draft !== value) onCommit(draft);
  };
  return (
    <textarea
      {...rest}
      className={`field text-area ${mono ? "field-mono" : ""}`}
      spellCheck={false}
      value={draft ?? value}
      data-committed={draft === undefined}
      onChange={({ target }) => setDraft(target.value)}
      onBlur={commit}
    />
  );
}
