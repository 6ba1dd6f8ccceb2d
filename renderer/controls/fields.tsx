import { Search } from "lucide-react";
import { type ComponentProps, type ReactNode, useId, useState } from "react";

interface TextFieldProps extends Omit<ComponentProps<"input">, "value"> {
  value: string;
  /** Called on Enter and on leaving the field, if the text has changed. Escape restores `value`. */
  onCommit(value: string): void;
  /** For code and numbers. */
  mono?: boolean;
  invalid?: boolean;
}

export function TextField({ value, onCommit, mono, invalid, className = "", ...rest }: TextFieldProps) {
  const [draft, setDraft] = useState<string>();
  const commit = (): void => {
    setDraft(undefined);
    if (draft !== undefined && draft !== value) onCommit(draft);
  };
  return (
    <input
      spellCheck={false}
      autoComplete="off"
      {...rest}
      className={`field ${mono ? "field-mono" : ""} ${className}`}
      value={draft ?? value}
      aria-invalid={invalid || undefined}
      data-committed={draft === undefined}
      onChange={(event) => {
        setDraft(event.target.value);
        rest.onChange?.(event);
      }}
      onBlur={(event) => {
        commit();
        rest.onBlur?.(event);
      }}
      onKeyDown={(event) => {
        if (event.key === "Enter") commit();
        if (event.key === "Escape") setDraft(undefined);
        rest.onKeyDown?.(event);
      }}
    />
  );
}

interface SearchFieldProps extends Omit<ComponentProps<"input">, "value" | "onChange"> {
  label: string;
  value: string;
  onChange(value: string): void;
}

export function SearchField({ label, onChange, ...rest }: SearchFieldProps) {
  return (
    <div className="search-field">
      <Search aria-hidden />
      <input
        type="search"
        className="field"
        aria-label={label}
        placeholder={label}
        spellCheck={false}
        onChange={(event) => onChange(event.target.value)}
        {...rest}
      />
    </div>
  );
}

interface SelectProps<Value extends string> extends Omit<ComponentProps<"select">, "value" | "onChange"> {
  value: Value;
  options: readonly { value: Value; label: string }[];
  onChange(value: Value): void;
}

export function Select<Value extends string>({ options, onChange, className = "", ...rest }: SelectProps<Value>) {
  return (
    <select className={`field ${className}`} onChange={(event) => onChange(event.target.value as Value)} {...rest}>
      {options.map(({ value, label }) => (
        <option key={value} value={value}>
          {label}
        </option>
      ))}
    </select>
  );
}

interface CheckboxProps extends Omit<ComponentProps<"input">, "onChange" | "children"> {
  onChange(checked: boolean): void;
  children: ReactNode;
}

export function Checkbox({ onChange, children, ...rest }: CheckboxProps) {
  return (
    <label className="checkbox">
      <input type="checkbox" onChange={(event) => onChange(event.target.checked)} {...rest} />
      {children}
    </label>
  );
}

interface FormRowProps {
  label: ReactNode;
  unit?: string;
  help?: ReactNode;
  error?: ReactNode;
  /** Takes the id that ties the control to its label. */
  children(id: string): ReactNode;
}

export function FormRow({ label, unit, help, error, children }: FormRowProps) {
  const id = useId();
  return (
    <div className="form-row">
      <label htmlFor={id}>
        {label}
        {unit && <span className="muted"> ({unit})</span>}
      </label>
      <div className="form-control">{children(id)}</div>
      {error ? <div className="form-note form-error">{error}</div> : help && <div className="form-note">{help}</div>}
    </div>
  );
}

interface SegmentedProps<Value extends string> {
  label: string;
  value: Value;
  options: readonly { value: Value; label: string }[];
  onChange(value: Value): void;
}

/** A choice among two to four short options, all in view. */
export function Segmented<Value extends string>({ label, value, options, onChange }: SegmentedProps<Value>) {
  return (
    <fieldset className="segmented" aria-label={label}>
      {options.map((option) => (
        <button
          type="button"
          key={option.value}
          aria-pressed={option.value === value}
          onClick={() => onChange(option.value)}
        >
          {option.label}
        </button>
      ))}
    </fieldset>
  );
}
