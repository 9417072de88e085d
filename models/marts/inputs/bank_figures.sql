{{ quarterly(ref('stg_bank_figures'), 'bank_id') }}
