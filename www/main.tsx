import "./styles/theme.css";
import "./styles/font.css";
import "./styles/base.css";
import { effect } from "@preact/signals";
import { type JSX, render } from "preact";
import { failureOf } from "./engine/engine";
import { awaited, fetchModule } from "./engine/module";
import { keepOffline } from "./offline/register";
import { isLinked, openFirst } from "./share/opening";
import { keepSaving } from "./share/saving";
import { App } from "./shell/App";
import { acceptDropsAndPastes } from "./shell/intake";
import { followPresenting } from "./shell/presenting";
import { followTheme } from "./shell/theme";
import { followWork } from "./state/session";
import { fetchTypesetter, rehearse } from "./ui/typesetter";

async function start(root: Element): Promise<void> {
  followTheme();
  // The words that index.html has there stay until the page is ready, and show a wait for the solver.
  const bar = root.querySelector("progress");
  const stopShowing = effect(() => {
    if (awaited.value !== null && bar) bar.value = awaited.value;
  });
  const show = (content: JSX.Element): void => {
    stopShowing();
    root.replaceChildren();
    render(content, root);
  };
  try {
    await openFirst();
  } catch (error) {
    show(<p class="fatal">Facility Lab could not start. {failureOf(error).message}</p>);
    return;
  }
  followWork();
  followPresenting();
  keepSaving(isLinked);
  acceptDropsAndPastes();
  show(<App />);
  // One after another, in the order of need, so that a slow connection is not shared among them.
  await fetchTypesetter();
  await fetchModule().catch(() => undefined);
  void rehearse();
  if (import.meta.env.MODE === "production") await keepOffline();
}

// See www/shell/guard.js.
const { dataset } = document.documentElement;
if (dataset.start !== "failed") {
  dataset.start = "started";
  void start(document.getElementById("app") ?? document.body);
}
