// Where a plane cuts a mesh.
import * as THREE from "three";

/**
 * A line segment for each triangle that the plane crosses.
 * @param {THREE.BufferGeometry} mesh
 * @param {THREE.Plane} plane
 */
export function cutOutline(mesh, plane) {
  const positions = mesh.attributes.position.array;
  const corners = mesh.index?.array ?? [];
  const pointAt = (/** @type {number} */ i) => new THREE.Vector3().fromArray(positions, 3 * i);
  const heights = Float64Array.from({ length: positions.length / 3 }, (_, i) =>
    plane.distanceToPoint(pointAt(i)),
  );
  const crossings = [];
  // A triangle has no side that crosses, or two.
  for (let i = 0; i < corners.length; ++i) {
    const [from, to] = [corners[i], corners[i % 3 === 2 ? i - 2 : i + 1]];
    if (heights[from] < 0 === heights[to] < 0) continue;
    crossings.push(pointAt(from).lerp(pointAt(to), heights[from] / (heights[from] - heights[to])));
  }
  return new THREE.BufferGeometry().setFromPoints(crossings);
}
