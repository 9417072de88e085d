{{ staged_figures('country_figures', 'country') }}
