// One body in the scene, once for each of its placements.
import * as THREE from "three";
import { colourOf, PICKED_COLOUR } from "./colours.js";
import { BodyGeometry, polygonGeometry, vectorOf } from "./geometry.js";

/** @import { PackedMesh, Placement } from "./data.js" */
/** @import { Materials } from "./materials.js" */
/** @import { BodyModel, Feature, Item } from "./model.js" */
/** @import { State } from "./state.js" */

/** What is not selected fades this far towards this colour. */
const FADE = { share: 0.66, colour: "#dde1e7" };
/** How far the face that was clicked is lightened. */
const CLICKED_SHARE = 0.22;

/** @param {Placement} placement */
function matrixOf({ origin, x, y, z }) {
  return new THREE.Matrix4().makeBasis(vectorOf(x), vectorOf(y), vectorOf(z)).setPosition(vectorOf(origin));
}

/**
 * The simple features in an item.
 * @param {Item} item
 * @returns {Item[]}
 */
function leavesOf(item) {
  if (item.kind === "finding") return item.features.flatMap(leavesOf);
  return item.kind === "feature" && item.members.length > 0 ? item.members.flatMap(leavesOf) : [item];
}

export class BodyView {
  group = new THREE.Group();
  /** @type {THREE.Mesh[]} Its faces, in each placement. */
  meshes = [];
  /** @type {Map<Feature, THREE.Object3D[]>} The virtual faces made so far, in each placement. */
  #virtual = new Map();
  #materials;

  /**
   * @param {BodyModel} model
   * @param {PackedMesh} packed
   * @param {Materials} materials
   */
  constructor(model, packed, materials) {
    this.model = model;
    this.solid = model.reported.kind !== "sheet";
    this.geometry = new BodyGeometry(packed);
    this.#materials = materials;
    const { faces, edges, chosenFaces, chosenEdges, origin } = this.geometry;
    const placements = model.reported.placements.map(matrixOf);
    for (const placement of placements.length > 0 ? placements : [new THREE.Matrix4()]) {
      const mesh = new THREE.Mesh(faces, materials.face);
      mesh.applyMatrix(placement.multiply(new THREE.Matrix4().setPosition(origin)));
      mesh.add(
        new THREE.LineSegments(edges, materials.edge),
        new THREE.Mesh(chosenFaces, materials.hiddenFace),
        new THREE.LineSegments(chosenEdges, materials.hiddenEdge),
      );
      this.meshes.push(mesh);
      this.group.add(mesh);
    }
  }

  /**
   * @param {State} state
   * @param {boolean} withVirtualFaces
   */
  show({ selected, picks, hiddenBodies }, withVirtualFaces) {
    const chosen = new Set(selected?.body === this.model ? leavesOf(selected.item) : []);
    const picked = picks.body === this.model ? picks.faces : new Set();
    const [faded, white] = [new THREE.Color(FADE.colour), new THREE.Color("white")];
    this.group.visible = !hiddenBodies.has(this.model);
    this.geometry.paint((face) => {
      if (picked.has(face)) return new THREE.Color(PICKED_COLOUR);
      const owners = this.model.ownersOf(face);
      const owner = owners.find((each) => chosen.has(each));
      const colour = new THREE.Color(colourOf(owner ?? owners[0]));
      if (selected && !owner) return colour.lerp(faded, FADE.share);
      return face === selected?.face ? colour.lerp(white, CLICKED_SHARE) : colour;
    });
    const seenThrough = [...chosen].filter((item) => item.kind !== "stock").flatMap((item) => item.faces);
    this.geometry.emphasise(new Set([...seenThrough, ...picked]));

    for (const objects of this.#virtual.values()) for (const object of objects) object.visible = false;
    for (const feature of withVirtualFaces ? this.model.features : []) {
      if (selected && !chosen.has(feature)) continue;
      for (const object of this.#virtualFacesOf(feature)) object.visible = true;
    }
  }

  /**
   * The box around these faces, or all, in the scene.
   * @param {number[]} [faces]
   * @param {THREE.Mesh[]} meshes
   */
  boundsOf(faces, meshes = this.meshes) {
    const box = new THREE.Box3();
    for (const mesh of meshes) box.union(this.geometry.boundsOf(mesh.matrixWorld, faces));
    return box;
  }

  /** @param {Feature} feature */
  #virtualFacesOf(feature) {
    const made = this.#virtual.get(feature);
    const polygons = feature.reported.virtual_faces;
    if (made || !polygons || feature.members.length > 0) return made ?? [];
    const { faces, edges } = polygonGeometry(polygons, this.geometry.origin);
    const { face, edge } = this.#materials.virtual(feature.colour);
    const objects = this.meshes.map((mesh) => {
      const object = new THREE.Mesh(faces, face).add(new THREE.LineSegments(edges, edge));
      mesh.add(object);
      return object;
    });
    this.#virtual.set(feature, objects);
    return objects;
  }
}
