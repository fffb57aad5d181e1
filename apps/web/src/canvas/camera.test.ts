import { toScreen } from '@pcd/diagram';
import { expect, it } from 'vitest';
import { Camera } from './camera';

function narrowCamera(isOnline = false) {
  const camera = new Camera(() => isOnline);
  camera.resize({ width: 430, height: 380 });
  return camera;
}

it('fits a long page below the caption', () => {
  const camera = narrowCamera();
  camera.fit({ x: 0, y: 0, width: 40, height: 120 });
  expect(toScreen(camera.viewport, { x: 0, y: 0 }).y).toBeGreaterThan(24);
});

it('zooms out to keep two branches in sight, but not until they are too small to read', () => {
  const camera = narrowCamera();
  camera.keepAcross({ x: 0, y: 0, width: 200, height: 3 });
  expect(camera.viewport.zoom).toBe(1);
  camera.keepAcross({ x: 0, y: 0, width: 51, height: 3 });
  expect(toScreen(camera.viewport, { x: 0, y: 0 }).x).toBeGreaterThan(0);
  expect(toScreen(camera.viewport, { x: 51, y: 0 }).x).toBeLessThan(430);
});

it('reveals a place above the tools and, online, the notice of a stop', () => {
  const footOf = (camera: Camera) => {
    camera.reveal({ x: 0, y: 60, width: 10, height: 3 });
    return toScreen(camera.viewport, { x: 0, y: 65 }).y;
  };
  expect([footOf(narrowCamera()), footOf(narrowCamera(true))]).toEqual([380 - 44, 380 - 80]);
});
