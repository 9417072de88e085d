"""The sector indices' fits."""
