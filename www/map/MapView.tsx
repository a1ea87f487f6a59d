import type { JSX } from "preact";
import { useEffect, useId, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Scene, Solution } from "#wasm";
import { count } from "../ui/format";
import { viewport } from "../ui/viewport";
import type { Theme } from "./draw/palette";
import { Editor, type Interaction } from "./editor";
import { coveredIn, markSelected, placeTooltip, roomIn, rootSize } from "./furniture";
import { Keyboard } from "./keyboard";
import { Legend } from "./Legend";
import { type Content, sceneFor } from "./layout/compose";
import { Breadcrumb, Hint, Marquee, Tooltip } from "./Overlays";
import { Pointer } from "./pointer";
import { Surface } from "./surface";
import { Toolbar } from "./Toolbar";
import "./map.css";

export { MAP_KEYS } from "./keyboard";

interface Props extends Interaction {
  /** It may be that of an earlier instance, while a run is under way. */
  scene: Scene | null;
  /** The optimum, to lay over the scene. */
  overlay: Solution | null;
  meant?: Content["meant"];
  /** The size of type and lines; 1 is normal. */
  scale: number;
  theme: Theme;
  /** The view is fitted again when this changes. */
  fitKey: unknown;
  /** Names the step on screen. When it changes, the view makes room for the balls. */
  moment?: string;
  /** Names the phase or the argument that the step is in. The room for balls is kept until it changes. */
  chapter?: string;
  /** Of the animation; 1 is normal. */
  speed: number;
}

/** The map, which fills its parent. */
export function MapView(props: Props): JSX.Element {
  const { instance, scene, overlay, theme, picking, onEdit } = props;
  const root = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const keysId = useId();
  const [{ editor, pointer, keyboard }] = useState(() => {
    const editor = new Editor(props);
    return { editor, pointer: new Pointer(editor), keyboard: new Keyboard(editor) };
  });
  // Unlike :focus-visible, this stays off for someone who drags a point and then steps with the arrows.
  const [tabbedTo, setTabbedTo] = useState(false);
  editor.props = props;
  const candidates = picking?.unmarked ? undefined : picking?.points;
  // Reading it makes the browser bring all styles up to date.
  const rem = useMemo(rootSize, [props.scale, viewport.value]);
  const showing = { ...props, candidates, scale: Math.max(props.scale, rem / 16) };
  // A new step goes to the map after the panel has been laid out, since in a large run each can take a frame or two.
  const stepped = editor.surface !== undefined && editor.surface.moment !== props.moment;

  useLayoutEffect(() => {
    const element = root.current;
    if (!element || !canvas.current) return;
    editor.surface ??= new Surface(canvas.current, showing, {
      room: (breadcrumb) => roomIn(element, breadcrumb),
      covered: () => coveredIn(element),
      mayPan: () => pointer.mayPan,
      onDrawn(settled) {
        if (element.dataset.settled !== String(settled)) element.dataset.settled = String(settled);
        const [point, selected] = [editor.described.peek(), editor.props.selection.at(-1)];
        markSelected(element, selected && editor.surface?.spots?.of(selected));
        placeTooltip(element, point && editor.surface?.spots?.of(point));
      },
    });
    if (stepped) editor.surface.pause();
    else editor.surface.show(showing);
  });
  useEffect(() => {
    if (stepped) editor.surface?.show(showing);
  }, [stepped && showing]);
  useLayoutEffect(() => () => editor.surface?.dispose(), []);

  const { facilities, clients } = instance;
  const described = editor.described.value;
  const pickable = picking?.points.some(({ kind, index }) => kind === described?.kind && index === described.index);
  return (
    <div
      class="map"
      ref={root}
      data-tool={editor.using}
      data-tabbed-to={tabbedTo}
      data-over={pickable ? "candidate" : described && onEdit ? "point" : undefined}
    >
      {/* biome-ignore lint/a11y/noInteractiveElementToNoninteractiveRole: the role passes the map's keys through a screen reader. */}
      <canvas
        ref={canvas}
        tabIndex={0}
        role="application"
        aria-label={`Map of ${count(facilities.length, "facility", "facilities")} and ${count(clients.length, "client", "clients")}`}
        aria-describedby={keysId}
        onPointerDown={pointer.down}
        onPointerMove={pointer.move}
        onPointerUp={pointer.up}
        onPointerCancel={pointer.cancel}
        onPointerLeave={pointer.leave}
        onKeyDown={keyboard.down}
        onFocus={({ currentTarget }) => setTabbedTo(currentTarget.matches(":focus-visible"))}
        onBlur={() => {
          setTabbedTo(false);
          editor.hover(null);
        }}
      />
      <div class="map-top">
        <Toolbar editor={editor} editable={onEdit !== undefined} />
        <div class="map-notes">
          {scene?.chain && <Breadcrumb chain={scene.chain} />}
          <Hint editor={editor} blank={onEdit !== undefined && facilities.length + clients.length === 0} />
          <p class="map-keys" id={keysId}>
            N and P go from point to point
            {picking ? ", Enter picks one" : onEdit ? ", arrows move it, F and C add one" : ""}. ? lists every key.
          </p>
        </div>
      </div>
      <Legend {...{ instance, scene, overlay, theme }} candidates={candidates} />
      <Marquee editor={editor} />
      <Tooltip editor={editor} instance={instance} scene={sceneFor(props)} />
      <p class="visually-hidden map-announcement" role="status">
        {editor.announcement}
      </p>
    </div>
  );
}
