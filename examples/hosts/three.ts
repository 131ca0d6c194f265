import * as THREE from 'three';
import { addHud, container, HERO_COLOR } from './hud.js';

const renderer = new THREE.WebGLRenderer({ alpha: true });
const camera = new THREE.PerspectiveCamera(40);
const hero = new THREE.Mesh(new THREE.SphereGeometry(0.4), new THREE.MeshBasicMaterial({ color: HERO_COLOR }));
const scene = new THREE.Scene().add(hero);
const size = new THREE.Vector2();
camera.position.set(0, 20, 12);
camera.lookAt(0, 0, 0);
container.append(renderer.domElement);

new ResizeObserver(() => {
  size.set(container.clientWidth, container.clientHeight);
  renderer.setSize(size.x, size.y);
  camera.aspect = size.x / size.y;
  camera.updateProjectionMatrix();
}).observe(container);

container.addEventListener('pointerdown', ({ offsetX, offsetY }) => {
  const caster = new THREE.Raycaster();
  caster.setFromCamera(new THREE.Vector2((2 * offsetX) / size.x - 1, 1 - (2 * offsetY) / size.y), camera);
  caster.ray.intersectPlane(new THREE.Plane(new THREE.Vector3(0, 1, 0)), hero.position);
});
addEventListener('keydown', ({ code }) => code === 'KeyR' && hero.position.set(0, 0, 0));

const markers = await addHud(hero, ({ position }) => {
  const { x, y, z } = position.clone().project(camera);
  return { x: ((1 + x) * size.x) / 2, y: ((1 - y) * size.y) / 2, behind: z > 1 };
});

renderer.setAnimationLoop(() => {
  renderer.render(scene, camera);
  markers.draw();
});
