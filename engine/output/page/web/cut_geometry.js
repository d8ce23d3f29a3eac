// The report's cuts as triangles and outlines. docs/guide/page.md says how they are shown.
import * as THREE from "three";
import { vectorOf } from "./geometry.js";

/** @import { Cut, Triple } from "./data.js" */
/** @typedef {{point: THREE.Vector2, corner: boolean}[]} Ring Corners, and points along the arcs between them. */
/** @typedef {{triangles: THREE.Vector3[], segments: THREE.Vector3[]}} Soup */

const CHORDS_IN_A_TURN = 64;
/** Sides are parallel if the sine between them is under this. */
const PARALLEL_SINE = 1e-6;
/** Points that are nearer than this, in millimetres, are one. The report has six decimals. */
const SAME_POINT = 1e-5;

/** @param {Triple[]} loop */
function ringOf(loop) {
  /** @type {Ring} */
  const ring = [];
  loop.forEach(([u, v, bulge], i) => {
    const [start, end] = [
      new THREE.Vector2(u, v),
      new THREE.Vector2().fromArray(loop[(i + 1) % loop.length]),
    ];
    if (start.distanceTo(end) < SAME_POINT) return;
    ring.push({ point: start, corner: true });
    const sweep = 4 * Math.atan(bulge);
    const chords = Math.ceil((Math.abs(sweep) / (2 * Math.PI)) * CHORDS_IN_A_TURN);
    if (chords < 2) return;
    const left = new THREE.Vector2(start.y - end.y, end.x - start.x);
    const centre = start
      .clone()
      .lerp(end, 0.5)
      .addScaledVector(left, (1 / bulge - bulge) / 4);
    for (let step = 1; step < chords; ++step) {
      ring.push({ point: start.clone().rotateAround(centre, (sweep * step) / chords), corner: false });
    }
  });
  return ring;
}

/** @param {Ring} ring */
function pointsOf(ring) {
  return ring.map(({ point }) => point);
}

/**
 * By most of a few points along `inner`, since an island may touch a wall.
 * @param {Ring} outer
 * @param {Ring} inner
 */
function encloses(outer, inner) {
  const inside = [0, 1, 2].filter((third) => {
    const at = Math.floor((third * inner.length) / 3);
    const { x, y } = inner[at].point.clone().lerp(inner[(at + 1) % inner.length].point, 0.5);
    const crossed = outer.filter(({ point: a }, i) => {
      const b = outer[(i + 1) % outer.length].point;
      return a.y > y !== b.y > y && x < a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y);
    });
    return crossed.length % 2 === 1;
  });
  return inside.length >= 2;
}

/**
 * Each outer ring followed by its islands, by the even-odd rule. All run with the cut on their left.
 * @param {Ring[]} rings
 */
function regionsOf(rings) {
  const around = rings.map((ring) => rings.filter((other) => other !== ring && encloses(other, ring)));
  rings.forEach((ring, i) => {
    if (THREE.ShapeUtils.isClockWise(pointsOf(ring)) === (around[i].length % 2 === 0)) ring.reverse();
  });
  return rings.flatMap((outer, i) => {
    if (around[i].length % 2 === 1) return [];
    const isIsland = (/** @type {Ring[]} */ each) =>
      each.length === around[i].length + 1 && each.includes(outer);
    return [[outer, ...rings.filter((_, j) => isIsland(around[j]))]];
  });
}

/**
 * The points once every side has moved to its left. The ends of a side that shrinks to nothing become one.
 * @param {THREE.Vector2[]} points
 * @param {number} distance
 */
function inset(points, distance) {
  const movedSides = points.map((point, number) => {
    const along = points[(number + 1) % points.length].clone().sub(point).normalize();
    return { number, along, start: new THREE.Vector2(-along.y, along.x).multiplyScalar(distance).add(point) };
  });
  for (let sides = movedSides; ;) {
    const corners = sides.map(({ start, along }, i) => {
      const before = sides[(i + sides.length - 1) % sides.length];
      const sine = along.cross(before.along);
      if (Math.abs(sine) < PARALLEL_SINE) return start;
      return start.clone().addScaledVector(along, before.start.clone().sub(start).cross(before.along) / sine);
    });
    const kept = sides.filter(
      ({ along }, i) => corners[(i + 1) % sides.length].clone().sub(corners[i]).dot(along) > 0,
    );
    if (kept.length === sides.length || kept.length < 3) {
      let next = 0;
      return points.map(
        (_, number) => corners[(sides[next]?.number === number ? next++ : next) % sides.length],
      );
    }
    sides = kept;
  }
}

/**
 * The band between two closed rows of points.
 * @param {Soup} soup
 * @param {THREE.Vector3[]} one
 * @param {THREE.Vector3[]} other
 */
function addBand({ triangles }, one, other) {
  one.forEach((_, i) => {
    const next = (i + 1) % one.length;
    triangles.push(one[i], one[next], other[next], one[i], other[next], other[i]);
  });
}

/**
 * @param {Soup} soup
 * @param {THREE.Vector3[]} points
 */
function addOutline({ segments }, points) {
  points.forEach((point, i) => segments.push(point, points[(i + 1) % points.length]));
}

/**
 * @param {Soup} soup
 * @param {Extract<Cut, {shape: "prism"}>} cut
 * @param {Ring[]} rings
 * @param {THREE.Vector3} origin
 */
function addPrism(soup, { x, direction, depth, draft }, rings, origin) {
  const [alongU, inwards] = [vectorOf(x), vectorOf(direction)];
  const frame = new THREE.Matrix4()
    .makeBasis(alongU, alongU.clone().cross(inwards), inwards)
    .setPosition(origin);
  for (const region of regionsOf(rings)) {
    const [mouth, floor] = [0, depth].map((level) => {
      const flat = region.map((ring) => inset(pointsOf(ring), level * Math.tan((draft * Math.PI) / 180)));
      const place = (/** @type {THREE.Vector2} */ { x: u, y: v }) =>
        new THREE.Vector3(u, v, level).applyMatrix4(frame);
      const placed = flat.map((ring) => ring.map(place));
      // This drops a ring's last point if it repeats the first.
      const corners = THREE.ShapeUtils.triangulateShape(flat[0], flat.slice(1)).flat();
      const all = flat.flat();
      for (const corner of corners) soup.triangles.push(place(all[corner]));
      for (const ring of placed) addOutline(soup, ring);
      return placed;
    });
    region.forEach((ring, r) => {
      addBand(soup, mouth[r], floor[r]);
      ring.forEach(({ corner }, i) => corner && soup.segments.push(mouth[r][i], floor[r][i]));
    });
  }
}

/**
 * @param {Soup} soup
 * @param {Cut} cut
 * @param {Ring[]} rings
 * @param {THREE.Vector3} origin
 */
function addRevolved(soup, { direction }, rings, origin) {
  const tilt = new THREE.Quaternion().setFromUnitVectors(new THREE.Vector3(0, 0, 1), vectorOf(direction));
  for (const ring of rings) {
    const circles = pointsOf(ring).map(({ x: radius, y: level }) =>
      Array.from({ length: CHORDS_IN_A_TURN }, (_, step) => {
        const angle = (2 * Math.PI * step) / CHORDS_IN_A_TURN;
        const point = new THREE.Vector3(radius * Math.cos(angle), radius * Math.sin(angle), level);
        return point.applyQuaternion(tilt).add(origin);
      }),
    );
    ring.forEach(({ corner }, i) => {
      addBand(soup, circles[i], circles[(i + 1) % ring.length]);
      if (corner) addOutline(soup, circles[i]);
    });
  }
}

/**
 * @param {Cut[]} cuts
 * @param {THREE.Vector3} origin What the points are counted from.
 */
export function cutGeometry(cuts, origin) {
  /** @type {Soup} */
  const soup = { triangles: [], segments: [] };
  for (const cut of cuts) {
    const rings = cut.loops.map(ringOf).filter((ring) => ring.length > 2);
    const start = vectorOf(cut.origin).sub(origin);
    if (cut.shape === "prism") addPrism(soup, cut, rings, start);
    else addRevolved(soup, cut, rings, start);
  }
  return {
    faces: new THREE.BufferGeometry().setFromPoints(soup.triangles),
    edges: new THREE.BufferGeometry().setFromPoints(soup.segments),
  };
}
