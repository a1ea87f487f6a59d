import { notify } from "../state/notices";
import { embedded } from "../state/view";

function offerUpdate(waiting: ServiceWorker): void {
  const run = (): void => waiting.postMessage("take over");
  if (!embedded.value) notify({ text: "A new version of Facility Lab is ready.", action: { label: "Reload", run } });
}

/** Makes the site work without a network from now on, where the browser allows it. */
export async function keepOffline(): Promise<void> {
  // It is refused over plain HTTP, in sandboxed frames and with storage blocked. The page then needs the network.
  const registration = await (async () => navigator.serviceWorker.register("service-worker.js"))().catch(
    () => undefined,
  );
  if (!registration) return;
  const { serviceWorker } = navigator;
  let controlled = serviceWorker.controller !== null;
  serviceWorker.addEventListener("controllerchange", () => {
    // The old release's files are gone, so every open tab must move to the new one. Work is saved on the way out.
    if (controlled) location.reload();
    controlled = true;
  });
  const watch = (): void => {
    const incoming = registration.waiting ?? registration.installing;
    const check = (): void => {
      if (incoming?.state === "installed" && serviceWorker.controller) offerUpdate(incoming);
    };
    check();
    incoming?.addEventListener("statechange", check);
  };
  watch();
  registration.addEventListener("updatefound", watch);
}
