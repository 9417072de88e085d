"""Downloads from publishers' open services. A build never calls them."""

from soundness.fetch import bis, fdic, imf

SOURCES = {
    "fdic": (fdic.ADDRESS, fdic.download),
    "bis": (bis.ADDRESS, bis.download),
    "imf": (imf.ADDRESS, imf.download),
}
