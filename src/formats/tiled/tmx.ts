import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { DecodeError, orDamaged } from '../decode-error';
import { MAX_NESTING, type TextSpan } from '../types';
import type { Chunk, TiledMap, TileLayer } from './layer';

/** As fast-xml-parser gives it with `preserveOrder`: the tag is the key of the children. */
type XmlNode = Record<string, unknown>;

interface Element {
  tag: string;
  attributes: Record<string, string | undefined>;
  children: XmlNode[];
}

const TILE_DATA = /(<(?:data|chunk)\b[^<>]*>)([^<]+)/g;

/** Reads the layers of a .tmx file. */
export function parseTmx(text: string): TiledMap {
  const verdict = XMLValidator.validate(text.trimStart());
  if (verdict !== true) {
    const isCut = !/<\/map>\s*$/.test(text);
    const reason = isCut ? 'truncated: it does not end with </map>' : `damaged: ${verdict.err.msg.slice(0, 200)}`;
    throw new DecodeError(`the Tiled map is ${reason}`, {
      offset: isCut ? text.trimEnd().length : lineStart(text, verdict.err.line),
    });
  }
  // The parser sees where each layer's data is in place of the data, so that cells keep their places.
  const outline = text.replace(
    TILE_DATA,
    (_, tag: string, data: string, at: number) => `${tag}${at + tag.length} ${at + tag.length + data.length}`,
  );
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: '',
    parseTagValue: false,
    maxNestedTags: MAX_NESTING,
  });
  const root = elementsOf(orDamaged('Tiled map', () => parser.parse(outline))).find(({ tag }) => tag === 'map');
  if (!root) throw new DecodeError('the XML has no <map> element, so it is not a Tiled map');
  const map: TiledMap = { orientation: root.attributes.orientation ?? 'orthogonal', layers: [], otherLayerCount: 0 };
  addLayers(map, root, '');
  return map;
}

function lineStart(text: string, line: number): number {
  let start = 0;
  for (let above = 1; above < line; above++) start = text.indexOf('\n', start) + 1;
  return start;
}

function elementsOf(nodes: XmlNode[]): Element[] {
  return nodes.flatMap((node) => {
    const tag = Object.keys(node).find((key) => Array.isArray(node[key]));
    const attributes = (node[':@'] ?? {}) as Element['attributes'];
    return tag === undefined ? [] : [{ tag, attributes, children: node[tag] as XmlNode[] }];
  });
}

function addLayers(map: TiledMap, parent: Element, path: string): void {
  for (const element of elementsOf(parent.children)) {
    const name = path + (element.attributes.name ?? '');
    if (element.tag === 'group') addLayers(map, element, `${name}/`);
    else if (element.tag === 'layer') map.layers.push(tileLayer(element, name));
    else if (element.tag === 'objectgroup' || element.tag === 'imagelayer') map.otherLayerCount++;
  }
}

function tileLayer(layer: Element, name: string): TileLayer {
  const data = elementsOf(layer.children).find(({ tag }) => tag === 'data');
  const { encoding = 'xml', compression = '' } = data?.attributes ?? {};
  const pieces = elementsOf(data?.children ?? []).filter(({ tag }) => tag === 'chunk');
  const chunkOf = ({ attributes }: Element, holder: Element, isPlaced: boolean): Chunk => ({
    x: isPlaced ? Number(attributes.x) : 0,
    y: isPlaced ? Number(attributes.y) : 0,
    width: Number(attributes.width),
    height: Number(attributes.height),
    data: encoding === 'xml' ? listedTiles(holder) : dataSpan(holder),
  });
  const isInfinite = pieces.length > 0;
  const whole = data && data.children.length > 0 ? [chunkOf(layer, data, false)] : [];
  const chunks = isInfinite ? pieces.map((piece) => chunkOf(piece, piece, true)) : whole;
  return { name, encoding, compression, isInfinite, chunks };
}

function listedTiles({ children }: Element): number[] {
  return elementsOf(children).map(({ attributes }) => Number(attributes.gid ?? 0));
}

function dataSpan({ children }: Element): TextSpan {
  const [start = 0, end = 0] = String(children[0]?.['#text'] ?? '0 0')
    .split(' ')
    .map(Number);
  return { start, end };
}
