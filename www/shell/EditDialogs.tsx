import type { JSX } from "preact";
import { Dialog } from "../ui/Dialog";

export function TableDialog(): JSX.Element {
  return <Dialog title="The numbers">Not built yet.</Dialog>;
}

export function GeneratorDialog(): JSX.Element {
  return <Dialog title="Generate an instance">Not built yet.</Dialog>;
}
