import type { JSX } from "preact";
import type { Recipe } from "#wasm";
import { DataTable } from "../edit/DataTable";
import { GeneratorForm } from "../edit/GeneratorForm";
import { clerk } from "../engine/engine";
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
  openSetup({ instance: await clerk.call("generate", recipe), options: options.value });
  closeDialog();
}

export function GeneratorDialog(): JSX.Element {
  return (
    <Dialog title="Generate an instance">
      <GeneratorForm onGenerate={generate} />
    </Dialog>
  );
}
