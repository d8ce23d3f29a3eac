// A body's packed mesh as three.js geometry, in the body's coordinates less the mesh's origin.
import * as THREE from "three";
import { unpack } from "./data.js";

/** @import { PackedMesh, Triple } from "./data.js" */
/** @typedef {{firstPoint: number, endPoint: number, firstTriangle: number, endTriangle: number}} FaceRange */

/** @param {Triple} triple */
export function vectorOf(triple) {
  return new THREE.Vector3(...triple);
}

export class BodyGeometry {
  /** @type {Map<number, FaceRange>} */
  #ranges = new Map();
  #points;
  #triangles;
  #colours;
  #edges;

  /** @param {PackedMesh} packed */
  constructor(packed) {
    this.origin = vectorOf(packed.origin);
    this.#edges = packed.edges;
    this.#points = new THREE.BufferAttribute(new Float32Array(unpack(packed.points)), 3);
    this.#triangles = new Uint32Array(unpack(packed.triangles));
    this.#colours = new THREE.BufferAttribute(new Float32Array(3 * this.#points.count), 3);
    let [endPoint, endTriangle] = [0, 0];
    for (const [face, points, triangles] of packed.faces) {
      const [firstPoint, firstTriangle] = [endPoint, endTriangle];
      [endPoint, endTriangle] = [endPoint + points, endTriangle + triangles];
      this.#ranges.set(face, { firstPoint, endPoint, firstTriangle, endTriangle });
    }

    this.faces = new THREE.BufferGeometry();
    this.faces.setAttribute("position", this.#points);
    this.faces.setAttribute(
      "normal",
      new THREE.BufferAttribute(new Int8Array(unpack(packed.normals)), 3, true),
    );
    this.faces.setAttribute("color", this.#colours);
    this.faces.setIndex(new THREE.BufferAttribute(this.#triangles, 1));
    this.faces.computeBoundingBox();
    this.faces.computeBoundingSphere();
    this.edges = new THREE.BufferGeometry();
    this.edges.setAttribute(
      "position",
      new THREE.BufferAttribute(new Float32Array(unpack(packed.edge_points)), 3),
    );
    const segments = this.#edgeSegments(() => true);
    this.edges.setIndex(segments);

    /** The faces and the edges that `emphasise` chose. They share the points of the whole. */
    this.chosenFaces = new THREE.BufferGeometry();
    this.chosenFaces.attributes = this.faces.attributes;
    this.chosenFaces.setIndex(new THREE.BufferAttribute(this.#triangles.slice(), 1));
    this.chosenEdges = new THREE.BufferGeometry();
    this.chosenEdges.attributes = this.edges.attributes;
    this.chosenEdges.setIndex(segments);
    this.emphasise(new Set());
  }

  /** @param {(face: number) => THREE.Color} colourOfFace */
  paint(colourOfFace) {
    for (const [face, { firstPoint, endPoint }] of this.#ranges) {
      const { r, g, b } = colourOfFace(face);
      for (let i = firstPoint; i < endPoint; ++i) this.#colours.setXYZ(i, r, g, b);
    }
    this.#colours.needsUpdate = true;
  }

  /** @param {Set<number>} faces */
  emphasise(faces) {
    const corners = [...faces].map((face) => this.#cornersOf(face));
    drawOnly(this.chosenFaces, corners);
    drawOnly(this.chosenEdges, [this.#edgeSegments((face) => faces.has(face))]);
  }

  /** @param {number} triangle */
  faceOf(triangle) {
    for (const [face, range] of this.#ranges) if (triangle < range.endTriangle) return face;
    return undefined;
  }

  /**
   * The box around these faces, or all, once they are moved by `matrix`.
   * @param {THREE.Matrix4} matrix
   * @param {Iterable<number>} faces
   */
  boundsOf(matrix, faces = this.#ranges.keys()) {
    const [box, point] = [new THREE.Box3(), new THREE.Vector3()];
    for (const face of faces) {
      const { firstPoint = 0, endPoint = 0 } = this.#ranges.get(face) ?? {};
      for (let i = firstPoint; i < endPoint; ++i) {
        box.expandByPoint(point.fromBufferAttribute(this.#points, i).applyMatrix4(matrix));
      }
    }
    return box;
  }

  /**
   * A face's mean normal, as long as the area that the face shows in that direction.
   * @param {number} face
   */
  areaVector(face) {
    const corners = this.#cornersOf(face);
    const [sum, a, b, c] = [0, 1, 2, 3].map(() => new THREE.Vector3());
    for (let i = 0; i < corners.length; i += 3) {
      a.fromBufferAttribute(this.#points, corners[i]);
      b.fromBufferAttribute(this.#points, corners[i + 1]).sub(a);
      c.fromBufferAttribute(this.#points, corners[i + 2]).sub(a);
      sum.addScaledVector(b.cross(c), 0.5);
    }
    return sum;
  }

  /** @param {number} face */
  #cornersOf(face) {
    const { firstTriangle = 0, endTriangle = 0 } = this.#ranges.get(face) ?? {};
    return this.#triangles.subarray(3 * firstTriangle, 3 * endTriangle);
  }

  /** Pairs of points along the edges of the wanted faces. @param {(face: number) => boolean} wanted */
  #edgeSegments(wanted) {
    const pairs = [];
    let first = 0;
    for (const [left, right, count] of this.#edges) {
      if (wanted(left) || wanted(right)) for (let i = first + 1; i < first + count; ++i) pairs.push(i - 1, i);
      first += count;
    }
    return pairs;
  }
}

/**
 * Writes these indices over the start of a geometry's own, and draws no further.
 * @param {THREE.BufferGeometry} geometry
 * @param {ArrayLike<number>[]} runs
 */
function drawOnly(geometry, runs) {
  const index = /** @type {THREE.BufferAttribute} */ (geometry.index);
  let count = 0;
  for (const run of runs) {
    index.set(run, count);
    count += run.length;
  }
  index.needsUpdate = true;
  geometry.setDrawRange(0, count);
}

/**
 * Flat polygons, which may be concave, as triangles and as outlines.
 * @param {{normal: Triple, corners: Triple[]}[]} polygons
 * @param {THREE.Vector3} origin
 */
export function polygonGeometry(polygons, origin) {
  const [triangles, segments] = /** @type {THREE.Vector3[][]} */ ([[], []]);
  for (const { normal, corners } of polygons) {
    const points = corners.map((corner) => vectorOf(corner).sub(origin));
    const flatten = new THREE.Quaternion().setFromUnitVectors(vectorOf(normal), new THREE.Vector3(0, 0, 1));
    const flat = points.map((point) => point.clone().applyQuaternion(flatten));
    const outline = flat.map(({ x, y }) => new THREE.Vector2(x, y));
    for (const corner of THREE.ShapeUtils.triangulateShape(outline, []).flat())
      triangles.push(points[corner]);
    points.forEach((point, i) => segments.push(point, points[(i + 1) % points.length]));
  }
  return {
    faces: new THREE.BufferGeometry().setFromPoints(triangles),
    edges: new THREE.BufferGeometry().setFromPoints(segments),
  };
}
