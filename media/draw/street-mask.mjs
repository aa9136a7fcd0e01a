import { Canvas, inEllipse } from './canvas.mjs';

/** A mask stores a class number in each pixel, as a grey. */
const [ROAD, SKY, CAR, TREE, SIGN, PAVEMENT, PERSON, BUILDING] = [0, 1, 2, 3, 4, 5, 6, 7].map(
  (label) => `#${`0${label}`.repeat(3)}`,
);
const HORIZON = 100;

function drawCar(canvas, left, bottom, size) {
  canvas.box(left, bottom - 4 * size, 10 * size, 3 * size, CAR);
  canvas.paint((x, y) => inEllipse(x, y, [left + 5 * size, bottom - 4 * size, 4.2 * size, 3 * size]) && CAR);
  for (const offset of [1, 7]) canvas.box(left + offset * size, bottom - size, 2 * size, size, CAR);
}

function drawPerson(canvas, left, bottom, size) {
  canvas.paint((x, y) => inEllipse(x, y, [left + 1.5 * size - 0.5, bottom - 9 * size, 1.1 * size]) && PERSON);
  canvas.box(left, bottom - 8 * size, 3 * size, 4 * size, PERSON);
  for (const offset of [0, 2]) canvas.box(left + offset * size, bottom - 4 * size, size, 4 * size, PERSON);
}

/** The classes of a street scene, as a segmentation model would give them. */
export function drawStreetMask() {
  const canvas = new Canvas(320, 200, SKY);
  for (const [left, width, top] of [
    [0, 48, 10],
    [48, 36, 38],
    [84, 40, 66],
    [196, 30, 58],
    [226, 44, 30],
    [270, 50, 46],
  ]) {
    canvas.box(left, top, width, 200, BUILDING);
  }
  canvas.paint((x, y) => {
    const spread = (Math.abs(x - 160) - 10) / (y - HORIZON + 1);
    return y >= HORIZON && (spread < 1.3 ? ROAD : spread < 3.2 && PAVEMENT);
  });
  for (const [left, bottom, size] of [
    [112, 118, 12],
    [58, 146, 22],
    [214, 122, 14],
  ]) {
    canvas.box(left - 2, bottom - 2 * size, 4, 2 * size, TREE);
    canvas.paint((x, y) => inEllipse(x, y, [left, bottom - 2.5 * size, size, 1.2 * size]) && TREE);
  }
  drawCar(canvas, 138, 122, 2);
  drawCar(canvas, 166, 172, 5);
  drawPerson(canvas, 262, 164, 4);
  drawPerson(canvas, 116, 160, 3);
  canvas.box(291, 120, 2, 66, SIGN);
  canvas.paint((x, y) => inEllipse(x, y, [291.5, 112, 9]) && SIGN);
  return canvas;
}
