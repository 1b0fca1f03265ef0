// The canvas, the camera, the lights and the floor. It draws only when something has changed.
import {
  Box3, DirectionalLight, HemisphereLight, PerspectiveCamera, Scene, Sphere, Vector2, Vector3,
  WebGLRenderer,
} from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { CSS2DRenderer } from 'three/addons/renderers/CSS2DRenderer.js';
import { el } from '../dom';
import { rounded } from '../model/numbers';
import { Floor } from './floor';

export const sights = {
  '3D': new Vector3(0.62, -1, 0.6),
  Top: new Vector3(0, -1e-4, 1),
  Front: new Vector3(0, -1, 0),
  Side: new Vector3(1, 0, 0),
};

function makeRenderer(): WebGLRenderer | undefined {
  const canvas = el('canvas');
  const context = canvas.getContext('webgl2', { antialias: true, alpha: true });
  return context ? new WebGLRenderer({ canvas, context, alpha: true }) : undefined;
}

export class Stage {
  readonly scene = new Scene();
  readonly camera = new PerspectiveCamera(30);
  readonly element = el('div', 'stage');
  readonly surface = el('div', 'surface');
  readonly orbit: OrbitControls;
  readonly floor = new Floor();
  /** Runs before each drawing. */
  prepare = (): void => {};

  private readonly renderer = makeRenderer();
  private readonly labels = new CSS2DRenderer({ element: el('div', 'labels') });
  private readonly scale = el('div', 'scale');
  private pending = false;

  constructor() {
    this.surface.append(this.renderer?.domElement ??
      el('p', 'blank', 'This browser has no WebGL 2, so the linkage cannot be drawn.'));
    this.element.append(this.surface, this.labels.domElement, this.scale);
    this.camera.up.set(0, 0, 1);
    this.camera.position.copy(sights['3D']).setLength(30);
    this.orbit = new OrbitControls(this.camera, this.surface);
    this.orbit.zoomToCursor = true;
    this.orbit.addEventListener('change', () => this.redraw());

    const sky = new HemisphereLight(0xffffff, 0x8a93a6, 1.9);
    sky.position.set(0, 0, 1);
    const lamp = new DirectionalLight(0xffffff, 1.7);
    lamp.position.set(-0.5, 0.8, 1);
    this.camera.add(lamp, lamp.target);
    this.scene.add(sky, this.camera, this.floor);
    new ResizeObserver(() => this.resize()).observe(this.element);
  }

  redraw(): void {
    if (this.pending) return;
    this.pending = true;
    requestAnimationFrame(() => this.draw());
  }

  /** The length that one pixel covers at a place. */
  pixel(place: Vector3): number {
    const height = 2 * Math.tan((this.camera.fov * Math.PI) / 360);
    return (height * place.distanceTo(this.camera.position)) / (this.element.clientHeight || 1);
  }

  pointer(event: PointerEvent): Vector2 {
    const { left, top, width, height } = this.element.getBoundingClientRect();
    const [x, y] = [(event.clientX - left) / width, (event.clientY - top) / height];
    return new Vector2(2 * x - 1, 1 - 2 * y);
  }

  /** Brings the points into sight, from a new direction if one is given. */
  frame(points: Vector3[], sight?: Vector3): void {
    if (points.length === 0) return;
    const { camera, orbit } = this;
    const { center, radius } = new Box3().setFromPoints(points).getBoundingSphere(new Sphere());
    const back = (sight?.clone() ?? camera.position.clone().sub(orbit.target)).normalize();
    const right = camera.up.clone().cross(back).normalize();
    const up = back.clone().cross(right);
    // The margin leaves room for the buttons and for the arrows of a pose.
    const { clientWidth, clientHeight } = this.element;
    const [width, height] = [clientWidth, clientHeight].map((side) => Math.max(side - 140, 100));
    const slope = (Math.tan((camera.fov * Math.PI) / 360) * height) / (clientHeight || height);
    const aspect = width / height;
    const distance = points.reduce((most, point) => {
      const v = point.clone().sub(center);
      const across = Math.max(Math.abs(v.dot(right)) / aspect, Math.abs(v.dot(up)));
      return Math.max(most, v.dot(back) + across / slope);
    }, 2 * radius);
    this.standpoint = [...center.clone().addScaledVector(back, distance || 10), ...center];
  }

  /** The camera's place and what it looks at. */
  get standpoint(): number[] {
    return [...this.camera.position, ...this.orbit.target];
  }

  set standpoint(numbers: number[]) {
    this.camera.position.fromArray(numbers);
    this.orbit.target.fromArray(numbers, 3);
    this.orbit.update();
    this.redraw();
  }

  layFloor(points: Vector3[], size: number): void {
    this.scale.textContent = `grid ${rounded(this.floor.lay(points, size))}`;
    this.redraw();
  }

  private resize(): void {
    const { clientWidth: width, clientHeight: height } = this.element;
    if (width === 0 || height === 0) return;
    this.camera.aspect = width / height;
    this.renderer?.setPixelRatio(Math.min(devicePixelRatio, 2));
    this.renderer?.setSize(width, height);
    this.labels.setSize(width, height);
    this.draw();
  }

  private draw(): void {
    const distance = this.camera.position.distanceTo(this.orbit.target);
    this.camera.near = distance / 100;
    this.camera.far = distance * 200;
    this.camera.updateProjectionMatrix();
    this.prepare();
    this.pending = false;
    this.renderer?.render(this.scene, this.camera);
    this.labels.render(this.scene, this.camera);
  }
}
