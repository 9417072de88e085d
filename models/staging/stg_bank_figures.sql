{{ staged_figures('bank_figures', 'bank_id') }}
