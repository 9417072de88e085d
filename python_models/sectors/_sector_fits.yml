models:
  - name: fit_indicator_selection
    description: Each indicator's role in Hellwig's selection, for each country.
  - name: fit_rank_intervals
    description: The best, median and worst rank of each country over random weights.
  - name: fit_ssi_parameters
    description: The Weber median and first-factor loading of each selected indicator.
  - name: iso_countries
    description: The codes and names of ISO 3166, with each country's currency.
