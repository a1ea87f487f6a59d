// The canvas: its camera, and the picture that it shows or is moving towards. It draws only when something changes.
import { select } from "d3-selection";
import { type D3ZoomEvent, zoom, zoomIdentity } from "d3-zoom";
import type { Instance, Point } from "#wasm";
import { holding } from "../ui/holding";
import { blend } from "./draw/blend";
import { putOn, retouch } from "./draw/easel";
import { paletteOf, type Theme } from "./draw/palette";
import type { Picture } from "./draw/picture";
import { around, type Box, bounds, centre, contains, distance, type XY } from "./geometry";
import { LabelMemory } from "./layout/captions";
import { type Content, compose, sceneFor } from "./layout/compose";
import { ballCorners, type Camera, fit, type Plane, planeOf, positionsOf, toScreen } from "./layout/plane";
import { homeSpots, markUnit, type Spots, sceneSpots } from "./layout/spots";
import { wheelTurn, wheelZooms } from "./wheel";

export interface Showing extends Content {
  theme: Theme;
  scale: number;
  speed: number;
  fitKey: unknown;
  moment?: string;
  chapter?: string;
}

/** What the surface needs from the elements around it. */
export interface Surroundings {
  /** The part of the canvas that points are fitted into. */
  room(breadcrumb: boolean): Box;
  /** The parts that the toolbar and the like cover. */
  covered(): Box[];
  /** Whether a press is for panning. */
  mayPan(): boolean;
  onDrawn(settled: boolean): void;
}

/** In milliseconds, at normal speed. */
const BLEND_TIME = 480;
const TRAVEL_TIME = 1500;
/** How long a drag's next move is waited for, in milliseconds. */
const NEXT_MOVE = 40;
/** In milliseconds. */
const SLOW_COMPOSING = 10;

const stillness = matchMedia("(prefers-reduced-motion: reduce)");
const ease = (share: number): number => (share < 0.5 ? 4 * share ** 3 : 1 - 4 * (1 - share) ** 3);

export class Surface {
  plane: Plane;
  camera: Camera = zoomIdentity;
  frame: Box = around([0, 0], 0);
  /** Where the points were last drawn. */
  spots: Spots | undefined;

  #holding = false;
  #showing: Showing;
  readonly #zoom = zoom<HTMLCanvasElement, unknown>();
  readonly #stop = new AbortController();
  readonly #observer = new ResizeObserver(() => this.#resize());
  #memory = new LabelMemory();
  /** The instance and zoom at the last fit, and whether the user has moved the view since. */
  #fitted: { instance: Instance; k: number; moved: boolean };
  /** Whether any step since the last fit had a breadcrumb. Its room is then kept, so that the view moves only once. */
  #chained = false;
  /** Corners of the balls that have been shown since a chapter began with none. The view only widens for them. */
  #balls: XY[] = [];
  #covered: Box[] = [];
  #land: XY[][] | "loading" = [];
  #homes: { from: unknown[]; spots: Spots } | undefined;
  #target: Picture | undefined;
  #shown: Picture | undefined;
  /** What else decided the pixels of the picture shown. */
  #backdrop: unknown[] = [];
  #motion: { from: Picture; start?: number; at?: (share: number) => Picture } | undefined;
  #request = 0;
  /** Whether a picture is on its way to the canvas. The next waits for it. */
  #painting = false;
  #paused = false;
  #patience: ReturnType<typeof setTimeout> | undefined;

  constructor(
    readonly canvas: HTMLCanvasElement,
    showing: Showing,
    readonly surroundings: Surroundings,
  ) {
    this.#showing = showing;
    this.plane = planeOf(showing.instance);
    this.#fitted = { instance: showing.instance, k: 1, moved: false };
    this.#zoom
      .filter((event: Event) => (event instanceof WheelEvent ? wheelZooms(event) : surroundings.mayPan()))
      .wheelDelta(wheelTurn)
      .touchable(true)
      .on("zoom", ({ transform }: D3ZoomEvent<HTMLCanvasElement, unknown>) => {
        this.camera = transform;
        this.#fitted.moved = true;
        this.#motion = undefined;
        this.redraw();
      });
    select(canvas).call(this.#zoom).on("dblclick.zoom", null);
    this.#observer.observe(canvas);
    document.fonts.addEventListener("loadingdone", () => this.redraw(), { signal: this.#stop.signal });
    // Moving to a screen of another density changes no size in CSS pixels.
    addEventListener("resize", () => this.redraw(), { signal: this.#stop.signal });
    this.fit();
  }

  dispose(): void {
    this.hold(false);
    clearTimeout(this.#patience);
    this.#stop.abort();
    this.#observer.disconnect();
    cancelAnimationFrame(this.#request);
  }

  /** While a point is held, changes show at once, on the map and beside it, and the view keeps still. */
  hold(held: boolean): void {
    if (held === this.#holding) return;
    this.#holding = held;
    holding.value = held;
    if (!held) this.redraw();
  }

  /** The name of the step that it was last given. */
  get moment(): string | undefined {
    return this.#showing.moment;
  }

  /** Draws no more frames until it is shown the next step. */
  pause(): void {
    this.#paused = true;
    this.surroundings.onDrawn(false);
  }

  show(next: Showing): void {
    this.#paused = false;
    const last = this.#showing;
    this.#showing = next;
    const stepped = next.scene !== last.scene || next.overlay !== last.overlay;
    if (next.fitKey !== last.fitKey || next.instance.metric !== last.instance.metric) this.fit();
    else if (next.instance !== last.instance || this.#holding || stillness.matches) this.#motion = undefined;
    else if (stepped && this.#shown) this.#motion = { from: this.#shown };
    if (next.scene?.chain && !this.#chained) {
      this.#chained = true;
      this.#reframe();
    }
    // An edit never moves the view, which would take the point from under the pointer.
    if (stepped && next.moment !== last.moment) this.#makeRoomForBalls(next.chapter === last.chapter);
    if (this.#holding && next.instance === last.instance) this.#redrawWithNextMove();
    else this.redraw();
  }

  /** In a drag, the next move draws anyway, and a run that has just arrived can go into the same picture. */
  #redrawWithNextMove(): void {
    this.#target = undefined;
    this.surroundings.onDrawn(false);
    this.#patience ??= setTimeout(() => this.redraw(), NEXT_MOVE);
  }

  #makeRoomForBalls(keep: boolean): void {
    const corners = ballCorners(this.plane, this.#showing.instance, sceneFor(this.#showing));
    if (corners.length === 0 && (keep || this.#balls.length === 0)) return;
    const { left, top, right, bottom } = bounds([...this.#balls, ...corners]);
    this.#balls =
      corners.length > 0
        ? [
            [left, top],
            [right, bottom],
          ]
        : [];
    this.#reframe();
  }

  /** Shows every point. */
  fit(): void {
    const { instance } = this.#showing;
    const plane = planeOf(instance);
    this.plane = plane;
    this.#fitted = { instance, k: 1, moved: false };
    this.#chained = Boolean(this.#showing.scene?.chain);
    this.#balls = ballCorners(plane, instance, sceneFor(this.#showing));
    this.#memory = new LabelMemory();
    this.#motion = undefined;
    this.#land = plane.land ? "loading" : [];
    // Without its outlines, the map is still right.
    plane
      .land?.()
      .catch(() => [])
      .then((land) => {
        if (this.plane !== plane || this.#stop.signal.aborted) return;
        this.#land = land;
        this.redraw();
      });
    this.#reframe();
  }

  zoomBy(factor: number): void {
    this.#zoom.scaleBy(select(this.canvas), factor);
  }

  panBy([dx, dy]: XY): void {
    this.#zoom.translateBy(select(this.canvas), dx / this.camera.k, dy / this.camera.k);
  }

  /** Pans to a point if it is out of view. */
  reveal(point: Point): void {
    const at = this.spots?.of(point)?.at;
    const [x, y] = centre(this.frame);
    if (at && !contains(this.frame, at, -12)) this.panBy([x - at[0], y - at[1]]);
  }

  /** The point whose mark is nearest, if it is within `slack` pixels. */
  pointAt(at: XY, slack: number, among?: Point[]): Point | null {
    const spots = among ? among.flatMap((point) => this.spots?.of(point) ?? []) : (this.spots?.all ?? []);
    let [nearest, least]: [Point | null, number] = [null, slack];
    for (const spot of spots) {
      const gap = distance(at, spot.at) - spot.radius;
      if (gap < least) [nearest, least] = [spot.point, gap];
    }
    return nearest;
  }

  redraw(): void {
    clearTimeout(this.#patience);
    this.#patience = undefined;
    this.#target = undefined;
    this.#schedule();
  }

  #schedule(): void {
    this.surroundings.onDrawn(false);
    this.#request ||= requestAnimationFrame((now) => {
      this.#request = 0;
      if (!this.#paused) this.#draw(now);
    });
  }

  /** Takes the canvas's size, and fits the points to it unless the user is in charge of the view. */
  #reframe(): void {
    this.frame = { left: 0, top: 0, right: this.canvas.clientWidth, bottom: this.canvas.clientHeight };
    if (this.#fitted.moved || this.#holding) return;
    // What was in view at the last fit stays in view, so that a drawing just begun is not blown up.
    const begun = positionsOf(this.#fitted.instance);
    const blank = begun.length === 0 && !this.plane.land ? [[0, 0] as XY, this.plane.blank] : [];
    const positions = [...blank, ...begun, ...positionsOf(this.#showing.instance)];
    const { k, x, y } = fit(this.plane, positions, this.surroundings.room(this.#chained), this.#balls);
    const motion = this.#motion;
    this.#zoom.scaleExtent([k / 8, k * 2000]).transform(select(this.canvas), zoomIdentity.translate(x, y).scale(k));
    this.#fitted = { ...this.#fitted, k, moved: false };
    this.#motion = motion;
  }

  #resize(): void {
    this.#reframe();
    // At once, or the old picture would show stretched for a frame.
    cancelAnimationFrame(this.#request);
    this.#request = 0;
    this.#target = undefined;
    this.#draw(performance.now());
  }

  #compose(): Picture {
    const { instance, scale, theme } = this.#showing;
    const { plane, camera, frame } = this;
    const area = frame.right * frame.bottom * (camera.k / this.#fitted.k) ** 2;
    const unit = markUnit(instance.facilities.length + instance.clients.length, area, scale);
    const from = [instance, plane, camera.k, unit];
    if (!this.#homes?.from.every((part, index) => part === from[index])) {
      this.#homes = { from, spots: homeSpots(instance, plane, camera.k, unit) };
    }
    const spots = sceneSpots(this.#homes.spots, sceneFor(this.#showing), camera);
    this.spots = spots;
    if (!this.#holding) this.#covered = this.surroundings.covered();
    const palette = paletteOf(theme);
    const labelling = { covered: this.#covered, memory: this.#memory, hurried: this.#holding };
    return compose(this.#showing, { plane, k: camera.k, spots, palette, scale, frame, ...labelling });
  }

  #draw(now: number): void {
    if (this.#painting) return;
    const motion = this.#motion;
    if (!this.#target) {
      const began = performance.now();
      this.#target = this.#compose();
      if (motion) motion.at = undefined;
      // The way to a picture takes about as long to work out, and gets a frame of its own.
      if (motion && performance.now() - began > SLOW_COMPOSING) {
        this.#schedule();
        return;
      }
    }
    let [picture, travel] = [this.#target, 1];
    if (motion) {
      motion.start ??= now;
      const elapsed = Math.max(now - motion.start, 0) * this.#showing.speed;
      if (picture.lines.some(({ stroke }) => stroke === "transfer")) travel = Math.min(elapsed / TRAVEL_TIME, 1);
      if (elapsed < BLEND_TIME) {
        motion.at ??= blend(motion.from, picture);
        picture = motion.at(ease(elapsed / BLEND_TIME));
      } else if (travel === 1) this.#motion = undefined;
    }
    this.#paint(picture, travel);
  }

  #paint(picture: Picture, travel: number): void {
    const { canvas, camera, frame } = this;
    const outlines = this.#land === "loading" ? [] : this.#land;
    const land = outlines.map((outline) => outline.map((at) => toScreen(camera, at)));
    const setting = { palette: paletteOf(this.#showing.theme), frame, travel };
    const [before, backdrop] = [
      this.#shown,
      [camera, frame, this.#land, this.#showing.theme, devicePixelRatio, travel],
    ];
    const isStill = this.#holding && backdrop.every((part, index) => part === this.#backdrop[index]);
    [this.#shown, this.#backdrop, this.#painting] = [picture, backdrop, true];
    if (isStill && before && retouch(canvas, land, [before, picture], setting)) this.#painted();
    else putOn(canvas, land, picture, setting, () => this.#painted());
  }

  #painted(): void {
    this.#painting = false;
    if (this.#stop.signal.aborted || this.#paused || this.#patience !== undefined) return;
    if (this.#motion || !this.#target) this.#schedule();
    else this.surroundings.onDrawn(this.#land !== "loading");
  }
}
