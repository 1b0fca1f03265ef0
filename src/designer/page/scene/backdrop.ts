// An STL of the surroundings. It is only drawn, and never leaves the browser.
import { BufferGeometry, DoubleSide, Mesh, MeshPhongMaterial } from 'three';
import { STLLoader } from 'three/addons/loaders/STLLoader.js';
import {
  button, chooseFile, el, field, iconButton, notify, section, setText, setValue,
} from '../dom';
import { approximate } from '../model/numbers';
import { reason } from '../model/server';
import { recallLarge, rememberLarge } from '../model/storage';
import type { Stage } from './stage';

const MOST_BYTES = 200 * 2 ** 20;

interface Surroundings {
  name: string;
  bytes: ArrayBuffer;
  scale: number;
}

function parse(bytes: ArrayBuffer): BufferGeometry {
  // The loader believes the count of triangles in a binary file, and allocates for it.
  const isBinary = bytes.byteLength >= 84 &&
    84 + 50 * new DataView(bytes).getUint32(80, true) <= bytes.byteLength;
  const isText = /^\s*solid[^]*facet/.test(new TextDecoder().decode(bytes.slice(0, 1000)));
  if (!isBinary && !isText) throw new Error('it is not an STL file, or it is cut short');
  const geometry = new STLLoader().parse(bytes);
  const corners = geometry.getAttribute('position').array;
  if (corners.length === 0) throw new Error('it has no triangles');
  if (corners.length % 9 !== 0 || !corners.every(Number.isFinite)) {
    throw new Error('a triangle is damaged');
  }
  return geometry;
}

export class Backdrop {
  readonly element: HTMLElement;

  private readonly mesh = new Mesh(new BufferGeometry(), new MeshPhongMaterial({
    color: 0x9aa6ba, flatShading: true, side: DoubleSide, transparent: true, opacity: 0.4,
    depthWrite: false,
  }));
  private readonly name = el('span', 'name');
  private readonly scale = field('Scale of the backdrop', (text) => this.rescale(text));
  private readonly details = el('div', 'line', this.name, el('label', {}, 'Scale', this.scale),
    iconButton('Remove the backdrop', () => this.keep(undefined), 'close'));
  private shown?: Surroundings;

  constructor(private readonly stage: Stage) {
    const load = button('Load STL…', () => chooseFile((file) => this.load(file), '.stl'));
    this.element = section('Surroundings', this.details, el('div', 'line', load));
    stage.scene.add(this.mesh);
    this.show(undefined);
    recallLarge<Surroundings>('backdrop').then((kept) => kept && this.show(kept), () => {});
  }

  async load(file: File): Promise<void> {
    try {
      if (file.size > MOST_BYTES) throw new Error('it is past the limit of 200 MiB');
      this.keep({ name: file.name, bytes: await file.arrayBuffer(), scale: 1 });
    } catch (error) {
      notify(`Cannot load ${file.name}: ${reason(error)}.`, 'bad');
    }
  }

  private rescale(text: string): void {
    const scale = approximate(text);
    if (this.shown && scale > 0 && Number.isFinite(scale)) this.keep({ ...this.shown, scale });
    else notify('The scale must be a positive number.', 'bad');
  }

  private keep(surroundings: Surroundings | undefined): void {
    this.show(surroundings);
    rememberLarge('backdrop', surroundings)
      .catch(() => notify('The browser cannot keep the backdrop over a reload.'));
  }

  private show(surroundings: Surroundings | undefined): void {
    if (surroundings && surroundings.bytes !== this.shown?.bytes) {
      const geometry = parse(surroundings.bytes);
      this.mesh.geometry.dispose();
      this.mesh.geometry = geometry;
    }
    this.shown = surroundings;
    this.mesh.visible = surroundings !== undefined;
    this.details.hidden = !surroundings;
    this.mesh.scale.setScalar(surroundings?.scale ?? 1);
    setText(this.name, surroundings?.name ?? '');
    setValue(this.scale, String(surroundings?.scale ?? 1));
    this.stage.redraw();
  }
}
