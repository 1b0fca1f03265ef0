// A grid under the task, which fades toward its rim.
import {
  Box3, BufferGeometry, Color, Float32BufferAttribute, LineBasicMaterial, LineSegments, Vector3,
} from 'three';
import { powerOfTenBelow } from '../model/numbers';

/** In cells from the middle. */
const REACH = 14;

function makeGrid(): BufferGeometry {
  const [places, colors]: number[][] = [[], []];
  const grey = new Color(0x8793a8).toArray();
  const add = (x: number, y: number) => {
    places.push(x, y, 0);
    colors.push(...grey, 0.45 * Math.max(0, 1 - (x * x + y * y) / REACH ** 2) ** 1.5);
  };
  for (let line = -REACH; line <= REACH; line++) {
    for (let k = -REACH; k < REACH; k++) {
      for (const along of [k, k + 1]) add(line, along);
      for (const along of [k, k + 1]) add(along, line);
    }
  }
  return new BufferGeometry()
    .setAttribute('position', new Float32BufferAttribute(places, 3))
    .setAttribute('color', new Float32BufferAttribute(colors, 4));
}

export class Floor extends LineSegments {
  constructor() {
    super(makeGrid(),
      new LineBasicMaterial({ vertexColors: true, transparent: true, depthWrite: false }));
    this.renderOrder = -1;
  }

  /** At z = 0 if that is near and nothing is below it. Returns the width of a cell. */
  lay(points: Vector3[], size: number): number {
    const box = new Box3().setFromPoints(points.length > 0 ? points : [new Vector3()]);
    const power = powerOfTenBelow(size / 5);
    const step = power * ([5, 2].find((factor) => factor * power <= size / 5) ?? 1);
    const lowest = box.min.z;
    box.getCenter(this.position).divideScalar(step).round().multiplyScalar(step);
    this.position.z = lowest >= 0 && lowest < size ? 0 : Math.floor(lowest / step) * step;
    this.scale.setScalar(step);
    return step;
  }
}
