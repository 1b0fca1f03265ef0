// The points or poses of the task. Each is an element, so that it takes pointers and keys.
import {
  BufferGeometry, Group, Line, LineBasicMaterial, Quaternion, Vector3,
} from 'three';
import { CSS2DObject } from 'three/addons/renderers/CSS2DRenderer.js';
import { el, setText } from '../dom';
import type { Target } from '../model/view';
import { populate, triad } from './shapes';
import type { Stage } from './stage';

export const positionOf = (values: number[]): Vector3 => new Vector3().fromArray(values);

export function turnOf([, , , w = 1, x = 0, y = 0, z = 0]: number[]): Quaternion {
  return new Quaternion(x, y, z, w).normalize();
}

const plumb = new BufferGeometry().setFromPoints([new Vector3(), new Vector3(0, 0, -1)]);
const plumbPaint = new LineBasicMaterial({ color: 0xaab3c2 });

class Marker extends Group {
  readonly label = el('span', 'label');
  readonly chip: HTMLElement;
  readonly frame = triad(0.028);
  /** Down to the floor, to show the depth. */
  readonly line = new Line(plumb, plumbPaint);

  constructor(index: number) {
    super();
    this.chip = el('button', { type: 'button', class: 'marker' }, String(index), this.label);
    this.chip.dataset.index = String(index);
    const tag = new CSS2DObject(this.chip);
    this.add(tag, this.frame, this.line);
    this.addEventListener('removed', () => this.remove(tag));
  }
}

export class Markers {
  private readonly root = new Group();

  constructor(private readonly stage: Stage) {
    stage.scene.add(this.root);
  }

  get places(): Vector3[] {
    return this.root.children.map((marker) => marker.position.clone());
  }

  show(targets: Target[], culprits: number[], selected?: number): void {
    populate(this.root, targets.length, (i) => new Marker(i)).forEach((marker, i) => {
      const { values, label } = targets[i];
      marker.position.copy(positionOf(values));
      marker.frame.visible = values.length > 3;
      marker.frame.quaternion.copy(turnOf(values));
      marker.chip.classList.toggle('culprit', culprits.includes(i));
      marker.chip.classList.toggle('selected', i === selected);
      setText(marker.label, label);
    });
    this.stage.redraw();
  }

  /** Keeps the frames at one size on screen. */
  prepare(): void {
    for (const marker of this.root.children as Marker[]) {
      marker.frame.scale.setScalar(50 * this.stage.pixel(marker.position));
      marker.line.scale.z = marker.position.z - this.stage.floor.position.z;
      marker.line.visible = marker.line.scale.z !== 0;
    }
  }
}
