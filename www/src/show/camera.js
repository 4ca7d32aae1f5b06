// The orthographic view of the surface. The domain is scaled to fit the unit circle.

/** The height of the scale's top above its middle. */
export const RELIEF = 0.3;

const HIGHEST = 2.2;
const SIGHT_STEPS = 110;

/**
 * The height of a place on the scale, as the vertex shader has it.
 * @param {number} part
 */
const squeezed = (part) =>
  Math.abs(part) < 1 ? part : Math.sign(part) * (1 + 1.2 * Math.tanh((Math.abs(part) - 1) / 1.2));

export class Camera {
  /**
   * @param {import("../run/run.js").Run} run
   * @param {import("#wasm").Style} style
   */
  constructor(run, { width, height, fontSize }) {
    const [azimuth, elevation] = run.view.turn.map((degrees) => (degrees * Math.PI) / 180);
    this.cosine = Math.cos(azimuth);
    this.sine = Math.sin(azimuth);
    this.level = Math.cos(elevation);
    this.rise = Math.max(Math.sin(elevation), 0.05);
    const [x, y] = (this.centre = run.bounds.map(([low, high]) => (low + high) / 2));
    this.radius = Math.max(...run.info.outline[0].map((point) => Math.hypot(point[0] - x, point[1] - y)));
    this.size = [width, height];
    // The colour bar takes the right edge.
    const room = (this.room = width - 4.5 * fontSize);
    /** Where the view's centre is drawn. */
    this.aim = [room / 2, height / 2];
    /** Pixels for each unit. The rim stays in view at any height on the scale. */
    this.zoom = 0.49 * run.view.zoom * Math.min(room, height / (this.rise + RELIEF * this.level));
    const [right, away] = (run.view.centre ?? this.centre).map(
      (value, axis) => ((value - this.centre[axis]) * this.zoom) / this.radius,
    );
    /** Where the domain's centre is. */
    this.middle = [
      this.aim[0] - this.cosine * right + this.sine * away,
      this.aim[1] + this.rise * (this.sine * right + this.cosine * away),
    ];
  }

  /**
   * The nearest point of the surface that is drawn at a position.
   * @param {number[]} position
   * @param {(point: number[]) => number | undefined} partAt a value's place on the scale, from −1 to 1
   */
  pick([left, top], partAt) {
    const under = (/** @type {number} */ height) =>
      this.unproject([left, top + height * RELIEF * this.level * this.zoom]);
    /** Positive while the line of sight is above the surface, and NaN outside the domain. */
    const gap = (/** @type {number} */ height) => height - squeezed(partAt(under(height)) ?? NaN);
    const stride = (2 * HIGHEST) / SIGHT_STEPS;
    for (let i = 0, before = gap(HIGHEST); i < SIGHT_STEPS; i++) {
      let [high, low] = [HIGHEST - i * stride, HIGHEST - (i + 1) * stride];
      const after = gap(low);
      if (before * after <= 0) {
        for (let halvings = 0; halvings < 12; halvings++) {
          const middle = (high + low) / 2;
          [high, low] = gap(middle) * before > 0 ? [middle, low] : [high, middle];
        }
        return under(high);
      }
      before = after;
    }
    return null;
  }

  /**
   * The point of the domain that lies at this position at the height of the scale's middle.
   * @param {number[]} position
   */
  unproject([left, top]) {
    const scale = this.radius / this.zoom;
    const [across, away] = [(left - this.middle[0]) * scale, ((this.middle[1] - top) * scale) / this.rise];
    return [
      this.centre[0] + this.cosine * across + this.sine * away,
      this.centre[1] - this.sine * across + this.cosine * away,
    ];
  }

  /** From the scaled domain and a height to clip space, column by column. */
  get matrix() {
    const [x, y] = this.size.map((length) => (2 * this.zoom) / length);
    const { cosine, sine, level, rise } = this;
    const shift = [(2 * this.middle[0]) / this.size[0] - 1, 1 - (2 * this.middle[1]) / this.size[1], 0, 1];
    return [
      [x * cosine, y * rise * sine, (level * sine) / 4, 0],
      [-x * sine, y * rise * cosine, (level * cosine) / 4, 0],
      [0, y * level, -rise / 4, 0],
      shift,
    ].flat();
  }

  /** The direction to the viewer. */
  get eye() {
    return [-this.level * this.sine, -this.level * this.cosine, this.rise];
  }

  /** The direction to a lamp behind the viewer's left shoulder. */
  get lamp() {
    const [across, away] = [-0.55, 0.25];
    return [this.cosine * across + this.sine * away, this.cosine * away - this.sine * across, 0.8];
  }
}
