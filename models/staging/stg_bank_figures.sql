{{ staged_figures(source('inputs', 'bank_figures'), source('inputs', 'bank_figures_series'), 'bank_id') }}
