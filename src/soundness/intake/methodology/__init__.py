"""The seeds, with a data folder's own methodology on top, as intake needs them."""
