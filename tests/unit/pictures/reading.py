"""Reads a picture back from its SVG."""

import re
from xml.etree import ElementTree

SVG = "{http://www.w3.org/2000/svg}"


class Svg:
    """Parsing proves that it is well-formed XML. A legend's keys are left out."""

    def __init__(self, picture):
        self.root = ElementTree.fromstring(picture.svg)
        self.texts = texts_in(self.root)
        legends = [group for group in self.root.iter() if group.get("class") == "dl-legend"]
        self._keys = {node for legend in legends for node in legend.iter()}
        _, self.top, self.width, self.height = map(float, self.root.get("viewBox").split())

    def nodes(self, style):
        found = (node for node in self.root.iter() if f"dl-{style}" in node.get("class", "").split())
        return [node for node in found if node not in self._keys]

    def shapes(self, style):
        return [points_of(node) for node in self.nodes(style)]


def texts_in(node):
    return [(text.text or "").replace("\u202f", " ") for text in node.iter(f"{SVG}text")]


def points_of(node):
    if node.tag == f"{SVG}circle":
        return [(float(node.get("cx")), float(node.get("cy")))]
    pairs = re.findall(r"(-?[\d.]+),(-?[\d.]+)", node.get("points") or node.get("d") or "")
    return [(float(x), float(y)) for x, y in pairs]
