{{ staged_figures(source('inputs', 'country_figures'), source('inputs', 'country_figures_series'), 'country') }}
