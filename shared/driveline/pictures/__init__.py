"""The pictures that the web page and the report share, drawn as SVG from a request and its result."""

from driveline.pictures.gallery import each_picture, pictures_of, stylesheet

__all__ = ["each_picture", "pictures_of", "stylesheet"]
