import type { JSX } from "preact";
import type { Recipe } from "#wasm";
import { DataTable } from "../edit/DataTable";
import { GeneratorForm } from "../edit/GeneratorForm";
import { clerk } from "../engine/engine";
import { attempt } from "../state/notices";
import { problem } from "../state/session";
import { editInstance, instance, openSetup, options } from "../state/work";
import { closeDialog, Dialog } from "../ui/Dialog";

export function TableDialog(): JSX.Element {
  return (
    <Dialog title="The numbers" wide>
      <DataTable instance={instance.value} ignored={problem.value.ignores} onEdit={editInstance} />
    </Dialog>
  );
}

async function generate(recipe: Recipe): Promise<void> {
  closeDialog();
  openSetup({ instance: await clerk.call("generate", recipe), options: options.value });
}

export function GeneratorDialog(): JSX.Element {
  return (
    <Dialog title="Generate an instance">
      <GeneratorForm onGenerate={(recipe) => attempt(generate(recipe))} />
    </Dialog>
  );
}
