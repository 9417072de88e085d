"""Downloads from publishers' open services. Nothing else in the package uses the network."""

from soundness.fetch import bis, fdic, imf

SOURCES = {
    "fdic": (fdic.ADDRESS, fdic.download),
    "bis": (bis.ADDRESS, bis.download),
    "imf": (imf.ADDRESS, imf.download),
}
