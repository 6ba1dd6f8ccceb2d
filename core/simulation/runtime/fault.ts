export interface Problem {
  code: string;
  message: string;
  hint?: string;
}

/** What the generated code throws where it fails. */
export class Fault {}
