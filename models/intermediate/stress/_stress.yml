models:
  - name: int_stress_amounts
    description: The last known amounts that shocks act on, for each live bank, in its currency.
  - name: int_stress_notes
    description: Why banks are not tested, or are left out of a sector's totals.
  - name: int_stressed_sectors
    description: The results of the banks that count in a sector, with their weights in its ratios.
